package dev.apsis.engine.numerics;

import java.util.function.DoubleUnaryOperator;

/** Root finding on a bracket. */
public final class Roots {
    private static final int MOST_PARABOLAS = 6;

    private Roots() {}

    /**
     * Finds where f stops being positive, by false position with Anderson and Bjorck's (1973) weights, and bisection
     * where that is slow.
     *
     * @param inside a point where f is {@code fInside}, which is positive
     * @param outside a point where f is {@code fOutside}, which is not
     * @return a point where f is not positive, within {@code tolerance} of one where it is
     */
    public static double crossing(
            DoubleUnaryOperator f, double inside, double fInside, double outside, double fOutside, double tolerance) {
        double least = Math.max(tolerance, 2 * Math.ulp(Math.max(Math.abs(inside), Math.abs(outside))));
        int lastSide = 0;
        for (int i = 0; Math.abs(outside - inside) > least && fOutside != 0; i++) {
            double margin = 0.5 * least / Math.abs(outside - inside);
            double share = i >= 12 && i % 2 == 0 ? 0.5 : fInside / (fInside - fOutside);
            share = Double.isNaN(share) ? 0.5 : Math.max(margin, Math.min(1 - margin, share));
            double x = inside + share * (outside - inside);
            double fx = f.applyAsDouble(x);
            if (fx > 0) {
                fOutside *= lastSide > 0 ? weight(fx, fInside) : 1;
                inside = x;
                fInside = fx;
                lastSide = 1;
            } else {
                fInside *= lastSide < 0 ? weight(fx, fOutside) : 1;
                outside = x;
                fOutside = fx;
                lastSide = -1;
            }
        }
        return outside;
    }

    /**
     * Finds the root of a smooth, monotonic f that is known at both ends of a bracket and at its middle. Inverse
     * parabolic interpolation needs about half the evaluations of {@link #crossing}, which takes over if it fails.
     *
     * @param fInside positive, where {@code fOutside} is not
     * @param share the tolerance, over the bracket's length
     * @return a point that lies just beyond the root
     */
    public static double amid(
            DoubleUnaryOperator f,
            double inside,
            double fInside,
            double fMiddle,
            double outside,
            double fOutside,
            double share) {
        double tolerance = share * (outside - inside);
        double x0 = inside;
        double f0 = fInside;
        double x1 = outside;
        double f1 = fOutside;
        double x2 = 0.5 * (inside + outside);
        double f2 = fMiddle;
        for (int i = 0; ; i++) {
            if (f2 > 0) {
                inside = x2;
                fInside = f2;
            } else {
                outside = x2;
                fOutside = f2;
            }
            double slope = (x2 - x1) / (f2 - f1);
            double bend = f1 * f2 * (slope - (x1 - x0) / (f1 - f0)) / (f2 - f0);
            double x = x2 - f2 * slope + bend;
            if (!((x - inside) * (x - outside) <= 0) || i == MOST_PARABOLAS) {
                return crossing(f, inside, fInside, outside, fOutside, Math.abs(tolerance));
            }
            // The parabola's own term is the error of the secant, and far more than what is left.
            if (i > 0 && Math.abs(bend) < Math.abs(tolerance)) {
                return (x + tolerance - outside) * tolerance < 0 ? x + tolerance : outside;
            }
            x0 = x1;
            f0 = f1;
            x1 = x2;
            f1 = f2;
            x2 = x;
            f2 = f.applyAsDouble(x);
        }
    }

    private static double weight(double now, double before) {
        double weight = 1 - now / before;
        return weight > 0 ? weight : 0.5;
    }
}
