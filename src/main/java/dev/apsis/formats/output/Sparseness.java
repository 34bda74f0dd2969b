package dev.apsis.formats.output;

import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * Rows that are too far apart to be interpolated to the accuracy that was asked.
 *
 * @param errorM the estimate of how far a reader strays between them
 * @param stepS a step that would do
 */
public record Sparseness(double accuracyM, double errorM, double stepS) {
    /**
     * On a smooth orbit the error falls as the eighth power of the step. The short waves of a gravity field slow that
     * down, and InterpolationTest shows that counting on the fifth is safe.
     */
    private static final double ORDER = 5;

    private static final double SAFETY = 0.7;

    /**
     * Rows a revolution or more apart say nothing of a finer step, but the conic does: four points on a circle, an angle
     * apart, stray by about 2e-5 of the radius times its eighth power. This allows for eccentric orbits too.
     */
    private static final double CONIC_ERROR = 2e-2;

    private static final double[] ROUND_STEPS = {1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1200, 1800, 3600
    };
    private static final double HOUR_S = 3600;

    /**
     * Examines an ephemeris in one pass.
     *
     * @param states as in {@link Ephemeris}, and so too the knots
     * @return nothing if the rows carry the accuracy
     */
    public static Optional<Sparseness> of(Presentation view, Rows states, Rows knots, double accuracyM) {
        if (states.count() < 2) {
            return Optional.empty();
        }
        Presentation inKm = view.with(view.frame(), Units.KM);
        return new SegmentedEphemeris(inKm, states, knots, accuracyM, OutputTimes.RESOLUTION_S)
                .sparseness(Segment.MOST_POINTS);
    }

    static Optional<Sparseness> of(Segment segment, InterpolationError.Worst worst, double mu, double accuracyM) {
        if (worst.errorM() <= accuracyM) {
            return Optional.empty();
        }
        double step = SAFETY * worst.stepS() * Math.pow(accuracyM / Math.min(worst.errorM(), 1e30), 1 / ORDER);
        double[] row = new double[Ephemeris.KNOT_WIDTH];
        for (long place = 0; place < segment.count(); place++) {
            segment.read(place, row);
            State state = new State(Vec3.of(row, 1), Vec3.of(row, 4));
            double time = InterpolationError.turningTime(state, mu, worst.stepS());
            double radiusM = Math.cbrt(mu * time * time) * 1000;
            step = Math.min(step, time * Math.pow(accuracyM / (CONIC_ERROR * radiusM), 1 / 8.0));
        }
        return Optional.of(new Sparseness(accuracyM, worst.errorM(), roundDown(step)));
    }

    Sparseness worseOf(Sparseness other) {
        return new Sparseness(accuracyM, Math.max(errorM, other.errorM), Math.min(stepS, other.stepS));
    }

    /** The sentences of a warning. */
    public String message() {
        return finding() + " " + remedy();
    }

    String finding() {
        String size = errorM >= 1e6
                ? "1000 km or more"
                : errorM >= 1000 ? "about " + plain(errorM / 1000, 2) + " km" : "about " + plain(errorM, 2) + " m";
        return "The rows are too far apart to be interpolated to " + plain(accuracyM, 6)
                + " m: between them a reader may be off by " + size + ".";
    }

    String remedy() {
        return "An output step of " + plain(stepS, 15) + " s would do.";
    }

    private static String plain(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static double roundDown(double step) {
        if (step < 1) {
            return new BigDecimal(Math.max(step, OutputTimes.RESOLUTION_S), new MathContext(1, RoundingMode.DOWN))
                    .doubleValue();
        }
        if (step >= HOUR_S) {
            double unit = step >= Constants.DAY_S ? Constants.DAY_S : HOUR_S;
            return Math.floor(step / unit) * unit;
        }
        double round = 1;
        for (double candidate : ROUND_STEPS) {
            round = candidate <= step ? candidate : round;
        }
        return round;
    }
}
