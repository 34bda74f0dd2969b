package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The direction in which the object stands among catalogued stars: from the observer at the row's time to the object
 * when the light left it, both taken about the solar system's barycentre (Explanatory Supplement to the Astronomical
 * Almanac, "astrometric place"). There is no aberration and no bending of light, as in quantity 1 of JPL's Horizons.
 */
final class AstrometricView implements RowView {
    /** Each round shrinks the error of the light time by v/c, which is 2e-3 at most, for a comet that grazes the Sun. */
    private static final int ROUNDS = 4;

    /** Light crosses this distance in under two seconds, in which no pull moves an object by a part in ten million. */
    private static final double NEAR_KM = 500_000;

    private final Presentation presentation;
    private final SolarSystem solarSystem;
    private final FrameTransform earthAxes;
    private final @Nullable Vec3 station;

    AstrometricView(Presentation job, Interval interval, @Nullable Observer observer) {
        presentation = job.about(Origin.EARTH).with(Frame.ICRF, Units.KM);
        solarSystem = new SolarSystem(job, interval);
        earthAxes = job.data().transform(observer == null ? Frame.GCRF : Frame.ITRF, job.timeline());
        station = observer == null ? null : observer.station().position();
    }

    @Override
    public Presentation presentation() {
        return presentation;
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.plain("raDeg", "ra_deg"),
                Column.plain("decDeg", "dec_deg"),
                Column.plain("rangeKm", "range_km"));
    }

    @Override
    public void convert(double seconds, double[] row) {
        State state = State.of(row);
        Vec3 observer = observerAt(seconds);
        Vec3 barycentre = solarSystem.state(Origin.SSB, seconds).position();
        // Over the light time the object follows its conic, bent by the other bodies' pull at the row's time.
        Conic conic = new Conic(state, presentation.mu());
        Vec3 sight = state.position().minus(observer);
        Vec3 pull = sight.norm() > NEAR_KM ? solarSystem.pullOn(state.position(), seconds) : Vec3.ZERO;
        for (int round = 0; round < ROUNDS; round++) {
            double delay = sight.norm() / Constants.LIGHT_KM_S;
            Vec3 emitted = conic.after(-delay).position().plus(pull.times(delay * delay / 2));
            Vec3 centreMoved = barycentre.minus(
                    solarSystem.state(Origin.SSB, seconds - delay).position());
            sight = emitted.plus(centreMoved).minus(observer);
        }
        row[0] = Degrees.inCircle(Math.atan2(sight.y(), sight.x()));
        row[1] = Degrees.aboveHorizon(sight.x(), sight.y(), sight.z());
        row[2] = sight.norm();
    }

    private Vec3 observerAt(double seconds) {
        Vec3 geocentre = solarSystem.state(Origin.EARTH, seconds).position();
        if (station == null) {
            return geocentre;
        }
        double[] y = new State(station, Vec3.ZERO).toArray();
        earthAxes.toInertial(seconds, y, 0);
        return geocentre.plus(Vec3.of(y, 0));
    }
}
