package dev.apsis.engine.method.chebyshev;

/**
 * Foretells what a further sweep would change, so that the last need not be made only to see that it changes nothing.
 * Each sweep changes a share of what the one before did. That share goes with the strength of the costly forces, which
 * is what they move the nodes in all, and the ratio of the two is measured every few segments.
 */
final class SweepGain {
    /** The least ratio that is assumed, which is that of the low degrees of gravity. */
    private static final double LEAST_RATIO = 1.5;

    private static final double SAFETY = 2;

    /** Stronger forces than this, as in a close pass or dense air, change too fast to be foretold. */
    private static final double STRONGEST = 1e-4;

    private static final int TRUSTED_SEGMENTS = 12;

    /** The part of the old ratio that a smaller measurement leaves. */
    private static final double MEMORY = 0.7;

    private double ratio = LEAST_RATIO;
    private int trusted;

    /** The share of the last sweep's change that another would make; one if that is not known. */
    double share(double strength) {
        return trusted > 0 && strength < STRONGEST ? Math.min(1, SAFETY * ratio * strength) : 1;
    }

    void measured(double share, double strength) {
        ratio = Math.max(Math.max(LEAST_RATIO, MEMORY * ratio), share / strength);
        trusted = TRUSTED_SEGMENTS;
    }

    /** A segment has been accepted on the forecast alone. */
    void relied() {
        trusted--;
    }
}
