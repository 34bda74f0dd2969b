package dev.apsis.formats.output;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.planets.BodyStates;
import dev.apsis.environment.planets.PlanetaryEphemeris;
import java.util.Arrays;
import java.util.List;

/** The bodies of the planetary ephemeris as they stand about a job's centre, in km on the engine's axes. */
final class SolarSystem {
    private static final List<Origin> BODIES =
            Arrays.stream(Origin.values()).filter(body -> body != Origin.SSB).toList();

    private final BodyStates states;
    private final PlanetaryEphemeris masses;
    private final Origin centre;
    private final double centralMu;

    /** @throws dev.apsis.environment.data.DataException if no ephemeris covers the interval */
    SolarSystem(Presentation view, Interval interval) {
        states = view.data().bodyStates(view.timeline(), interval.earliest(), interval.latest());
        masses = view.data().ephemerides().get(0);
        centre = Origin.of(view.center());
        centralMu = view.mu();
    }

    State state(Origin point, double seconds) {
        return states.state(point.point(), centre.point(), seconds);
    }

    /** Makes the six numbers from an offset count from another point than the centre. */
    void translate(Origin point, double seconds, double[] y, int offset) {
        states.add(centre.point(), point.point(), seconds, y, offset);
    }

    /** In km^3/s^2. Elements about the barycentre take the Sun's, as they do in a request. */
    double mu(Origin point) {
        Origin body = point == Origin.SSB ? Origin.SUN : point;
        return body == centre ? centralMu : masses.mu(Body.valueOf(body.name()));
    }

    /** The acceleration that the other bodies give an object about the centre. Inside a body its pull is left out. */
    Vec3 pullOn(Vec3 position, double seconds) {
        Vec3 sum = Vec3.ZERO;
        for (Origin body : BODIES) {
            if (body == centre) {
                continue;
            }
            Vec3 place = state(body, seconds).position();
            Vec3 toward = place.minus(position);
            if (toward.norm() > Body.valueOf(body.name()).radiusKm()) {
                sum = sum.plus(inverseSquare(toward).minus(inverseSquare(place)).times(mu(body)));
            }
        }
        return sum;
    }

    private static Vec3 inverseSquare(Vec3 toward) {
        double distance = toward.norm();
        return toward.times(1 / (distance * distance * distance));
    }
}
