package dev.apsis.engine.mission;

import static dev.apsis.engine.Missions.earth;
import static dev.apsis.engine.Missions.fly;
import static dev.apsis.engine.Missions.watching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Missions.Flown;
import dev.apsis.engine.Orbits;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.event.AltitudeCrossings;
import dev.apsis.engine.event.Approaches;
import dev.apsis.engine.event.Apsides;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.Nodes;
import dev.apsis.engine.event.Plane;
import dev.apsis.engine.event.Watch;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.EnvironmentCache;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.ForceContext;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Perturbation;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventFinderTest {
    private static final String METHODS = "dev.apsis.engine.Missions#methods";
    private static final Nodes NODES = new Nodes(Plane.EQUATOR);

    @ParameterizedTest
    @MethodSource(METHODS)
    void apsidesComeAtKeplersTimesInBothDirections(String method) {
        for (double e : new double[] {1e-4, 0.1, 0.95}) {
            for (int direction : new int[] {1, -1}) {
                Conic conic = new Conic(Orbits.orbit(7000, e, 50), Orbits.MU);
                Mission mission = earth(conic.state(), direction * 3 * conic.period(), Orbits.KEPLER);
                Flown flown = fly(watching(mission, new Apsides()), method, 0.1);
                assertThat(flown.events).hasSize(6);
                assertThat(flown.result.summary().events()).isEqualTo(Map.of("periapsis", 3L, "apoapsis", 3L));
                for (Event event : flown.events) {
                    double turns = (event.seconds() + conic.timeSincePeriapsis()) / conic.period();
                    double missS = conic.period()
                            * Math.IEEEremainder(turns - (event.type().equals("periapsis") ? 0 : 0.5), 1);
                    assertThat(Math.abs(missS)).isLessThanOrEqualTo(event.uncertaintyS());
                    assertThat(event.uncertaintyS()).isLessThan(0.5);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aCircularEquatorialOrbitHasAWarningAndNoEvents(String method) {
        State start = Orbits.state(7000, 0, 0, 0, Math.sqrt(Orbits.MU / 7000), 0);
        for (double accuracyM : new double[] {0.001, 1, 1000}) {
            Flown flown = fly(watching(earth(start, 3e5, Orbits.KEPLER), new Apsides(), NODES), method, accuracyM);
            assertThat(flown.events).isEmpty();
            assertThat(flown.warnings()).filteredOn("event-undefined"::equals).hasSize(2);
        }
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aDipOfTenCentimetresBelowAnAltitudeIsFound(String method) {
        // The equator's plane is within a hundredth of a degree of the orbit's, which costs under a millimetre.
        Conic conic = new Conic(Orbits.state(-20_000, 0, 0, 0, -3.2, 0), Orbits.MU);
        Mission mission = earth(conic.state(), conic.period(), Orbits.KEPLER);
        ForceModel earthModel =
                new ForceModel(Orbits.KEPLER, Center.EARTH, mission.problem().environment());
        double lowest = earthModel.altitude(
                conic.period() / 2, conic.after(conic.period() / 2).toArray());
        assertThat(fly(watching(mission, new AltitudeCrossings(lowest + 1e-4)), method, 0.001)
                        .kinds())
                .containsExactly("altitude-down", "altitude-up");
        assertThat(fly(watching(mission, new AltitudeCrossings(lowest - 1e-4)), method, 0.001).events)
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aFinalStatePostedAgainDoesNotStopAtOnce(String method) {
        List<Watch> stop = List.of(new Watch(new Apsides(), "third", "apoapsis", 3));
        Conic conic = new Conic(Orbits.orbit(7000, 0.05, 50), Orbits.MU);
        Flown first = fly(earth(conic.state(), 1e5, Orbits.KEPLER).watching(stop, 100), method, 0.1);
        assertThat(first.result.ending().termination()).isEqualTo(Termination.EVENT);
        assertThat(first.result.ending().seconds())
                .isCloseTo(2.5 * conic.period() - conic.timeSincePeriapsis(), within(1e-3));
        assertThat(first.events.get(4).name()).isEqualTo("third");
        for (int direction : new int[] {1, -1}) {
            Flown again =
                    fly(earth(first.last(), direction * 1e5, Orbits.KEPLER).watching(stop, 100), method, 0.1);
            assertThat(again.result.ending().seconds()).isCloseTo(direction * 3 * conic.period(), within(1e-3));
        }
    }

    @Test
    void eventsBeforeTheSpanAreLeftOutAndOneAtTheEpochComesOnce() {
        Conic conic = new Conic(Orbits.state(7000, 0, 0, 0, 6, 5), Orbits.MU);
        double period = conic.period();
        Mission mission = watching(earth(conic.state(), 0.7 * period, Orbits.J2), NODES);
        assertThat(fly(mission.from(-0.7 * period), "auto", 1).kinds())
                .containsExactly("descending-node", "ascending-node", "descending-node");
        assertThat(fly(mission.from(0.6 * period), "auto", 1).events).isEmpty();
    }

    @Test
    void eventsBeyondTheLimitAreCountedInAWarning() {
        Mission mission = earth(Orbits.orbit(7000, 0.1, 50), 1e5, Orbits.J2).watching(List.of(Watch.of(NODES)), 5);
        Flown flown = fly(mission, "auto", 1);
        assertThat(flown.events).hasSize(5);
        assertThat(flown.warnings()).containsExactly("too-many-events");
    }

    @Test
    void anEventThatOnlyOneOfTheTwoRunsSeesIsUncertain() {
        Conic conic = new Conic(Orbits.state(-20_000, 0, 0, 0, -3.2, 0), Orbits.MU);
        Mission mission = earth(conic.state(), conic.period(), Orbits.KEPLER);
        ForceModel earthModel =
                new ForceModel(Orbits.KEPLER, Center.EARTH, mission.problem().environment());
        double lowest = earthModel.altitude(
                conic.period() / 2, conic.after(conic.period() / 2).toArray());
        List<String> warnings = new ArrayList<>();
        for (double offsetKm : new double[] {-1e-4, 1e-4}) {
            Mission grazing = watching(mission, new AltitudeCrossings(lowest + offsetKm));
            OutputTimes ends = OutputTimes.ends(conic.period());
            warnings.addAll(fly(new Request(grazing, "cowell", Options.NONE.with("steps", 150), 1, true, ends))
                    .warnings());
        }
        assertThat(warnings).containsOnlyOnce("event-uncertain");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cowell", "cylindrical", "chebyshev", "auto"})
    void aPathAHundredMetresUnderTheMoonsSurfaceEndsThere(String method) {
        Forces forces = Orbits.KEPLER.withThirdBodies(List.of(Body.MOON));
        Environment.Positions moon = earth(Orbits.orbit(7000, 0, 0), 0, forces)
                .problem()
                .environment()
                .positions(List.of(Body.MOON));
        double[] position = new double[3];
        double[] velocity = new double[3];
        moon.at(0, position);
        moon.velocitiesAt(0, velocity);
        for (double heightKm : new double[] {-0.1, 0.1}) {
            // A pass is made from its lowest point, backward under a Moon that is a mere point.
            State lowest = new State(
                    Vec3.of(position, 0).plus(new Vec3(0, 0, Body.MOON.radiusKm() + heightKm)),
                    Vec3.of(velocity, 0).plus(new Vec3(3, 0, 0)));
            Mission mission = earth(lowest, -20_000, Orbits.KEPLER.with(new PointMoon()));
            State before = fly(mission, "cowell", 0.1).last();
            Problem pass = mission.problem().arc(-20_000, before, 20_000, forces);
            Flown flown = fly(watching(Mission.of(pass), new Approaches(Body.MOON, 5000)), method, 1);
            if (heightKm < 0) {
                assertThat(flown.result.ending().termination()).isEqualTo(Termination.IMPACT);
                assertThat(flown.result.ending().impactBody()).isEqualTo(Body.MOON);
            } else {
                assertThat(flown.result.ending().termination()).isEqualTo(Termination.END);
                assertThat(flown.events.get(0).seconds()).isCloseTo(20_000, within(0.01));
                assertThat(flown.events.get(0).details().get("distanceKm")).isCloseTo(1737.5, within(1e-3));
                assertThat(flown.events.get(0).details().get("relativeSpeedKmS"))
                        .isCloseTo(3, within(1e-5));
            }
        }
    }

    /** The Moon's attraction with no surface. */
    private record PointMoon() implements Perturbation {
        @Override
        public String phrase() {
            return "a point at the Moon";
        }

        @Override
        public Set<DataNeed> needs() {
            return Set.of(DataNeed.PLANETS);
        }

        @Override
        public Force force(ForceContext context) {
            EnvironmentCache cache = new EnvironmentCache(context.environment(), List.of(Body.MOON));
            return new Forces.PointMasses(List.of(Body.MOON))
                    .force(new ForceContext(context.gravity(), context.center(), context.environment(), cache, 0));
        }
    }
}
