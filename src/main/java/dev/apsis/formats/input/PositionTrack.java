package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One object's positions over a stretch without manoeuvres, from which velocities are derived.
 *
 * <p>A polynomial through the positions themselves is poor at the ends of a file, which is where a propagation starts.
 * So the polynomial is laid through their small departures from a conic, on axes that do not turn, and the conic is
 * corrected by its slope until the two agree.
 */
final class PositionTrack {
    /** The usual window for orbits at 15-minute steps. */
    private static final int WINDOW = 11;

    /** A velocity that is less certain than this share of the speed is no start for a propagation. */
    private static final double WORST_RELATIVE_ERROR = 1e-4;

    private static final int MAX_CORRECTIONS = 12;

    /** A correction this small, in km/s, is below what positions in millimetres can show. */
    private static final double SETTLED_KM_S = 1e-10;

    private final double mu;
    private final double spin;
    private final List<Sample> samples = new ArrayList<>();

    private record Sample(Epoch instant, Vec3 position) {}

    /** A velocity in km/s, and the estimate of its error. */
    record Derived(Vec3 velocity, double errorKmS) {}

    PositionTrack(Conventions conventions) {
        mu = conventions.origin().mu();
        spin = conventions.frame() == Frame.ITRF ? Constants.EARTH_RATE_RAD_S : 0;
    }

    /** Whether a position at this instant may come next. If not, it begins another track. */
    boolean continuesAt(Epoch instant) {
        return samples.isEmpty()
                || instant.compareTo(samples.get(samples.size() - 1).instant()) > 0;
    }

    /** Adds a position in km, and returns its index. */
    int add(Epoch instant, Vec3 position) {
        samples.add(new Sample(instant, position));
        return samples.size() - 1;
    }

    Vec3 position(int index) {
        return samples.get(index).position();
    }

    /** @throws StateFileException if the positions are too few or too far apart */
    Derived velocity(int index, int line) {
        Sample here = samples.get(index);
        List<Sample> near =
                samples.subList(Math.max(0, index - WINDOW + 1), Math.min(samples.size(), index + WINDOW)).stream()
                        .sorted(Comparator.comparingDouble(
                                sample -> Math.abs(sample.instant().secondsSince(here.instant()))))
                        .limit(WINDOW)
                        .toList();
        double[] t = near.stream()
                .mapToDouble(sample -> sample.instant().secondsSince(here.instant()))
                .toArray();
        Vec3[] r = new Vec3[t.length];
        Arrays.setAll(r, i -> turned(near.get(i).position(), spin * t[i]));
        Derived inertial = t.length < 3 ? null : fit(t, r);
        if (inertial == null
                || !(inertial.errorKmS()
                        < WORST_RELATIVE_ERROR * inertial.velocity().norm())) {
            throw StateFileException.invalid(
                    line,
                    "this position has no velocity, and those around it are too few or too far apart to give one.");
        }
        return new Derived(inertial.velocity().minus(new Vec3(0, 0, spin).cross(r[0])), inertial.errorKmS());
    }

    /** The warning of a file whose velocities were derived, given the largest estimate of their errors. */
    static String warning(double errorKmS) {
        return "The file has positions without velocities. These were derived from the neighbouring positions, and are "
                + "good to about "
                + new BigDecimal(errorKmS * 1000, new MathContext(1, RoundingMode.UP)).toPlainString()
                + " m/s. An error of 0.001 m/s grows to about 250 m in a day.";
    }

    private @Nullable Derived fit(double[] t, Vec3[] r) {
        Vec3 velocity = slope(t, r).velocity();
        if (!(r[0].norm() > 1 && velocity.norm() < Constants.LIGHT_KM_S)) {
            return null;
        }
        Vec3[] departures = new Vec3[t.length];
        double error = 0;
        for (int pass = 0; pass < MAX_CORRECTIONS && velocity.norm() < Constants.LIGHT_KM_S; pass++) {
            Conic conic = new Conic(new State(r[0], velocity), mu);
            Arrays.setAll(departures, i -> r[i].minus(conic.after(t[i]).position()));
            Derived correction = slope(t, departures);
            velocity = velocity.plus(correction.velocity());
            double change = correction.velocity().norm();
            error = Math.max(correction.errorKmS(), change);
            if (change < Math.max(SETTLED_KM_S, correction.errorKmS() / 100)) {
                break;
            }
        }
        return new Derived(velocity, error);
    }

    /**
     * The slope at t[0] = 0 of Newton's interpolating polynomial. Its series is cut where the last two terms are
     * least, and they are the estimate of its error: later terms hold only noise, or the far side of a gap.
     */
    private static Derived slope(double[] t, Vec3[] values) {
        Vec3[] differences = values.clone();
        Derived best = new Derived(Vec3.ZERO, Double.POSITIVE_INFINITY);
        Vec3 sum = Vec3.ZERO;
        double product = 1;
        double previous = 0;
        for (int k = 1; k < t.length; k++) {
            for (int i = t.length - 1; i >= k; i--) {
                differences[i] = differences[i].minus(differences[i - 1]).times(1 / (t[i] - t[i - k]));
            }
            Vec3 term = differences[k].times(product);
            product *= -t[k];
            sum = sum.plus(term);
            double error = term.norm() + previous;
            if (k > 1 && error <= best.errorKmS()) {
                best = new Derived(sum, error);
            }
            // The first term is the slope itself, and says nothing of the error.
            previous = k == 1 ? (t.length > 3 ? Double.POSITIVE_INFINITY : 0) : term.norm();
        }
        return best;
    }

    private static Vec3 turned(Vec3 v, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new Vec3(cos * v.x() - sin * v.y(), sin * v.x() + cos * v.y(), v.z());
    }
}
