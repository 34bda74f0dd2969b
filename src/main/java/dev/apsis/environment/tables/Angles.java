package dev.apsis.environment.tables;

import java.util.stream.IntStream;

/**
 * Sine and cosine from a table of 256 angles and a short series about the nearest. They are good to a few units in the
 * last place of the angle, several times cheaper than {@link Math}'s, and the same on every platform.
 */
public final class Angles {
    private static final int SIZE = 256;
    private static final double STEP = 2 * Math.PI / SIZE;
    private static final double[] SINES =
            IntStream.range(0, SIZE).mapToDouble(k -> StrictMath.sin(k * STEP)).toArray();

    private Angles() {}

    public static double sin(double angle) {
        return shiftedSine(angle, 0);
    }

    public static double cos(double angle) {
        return shiftedSine(angle, SIZE / 4);
    }

    private static double shiftedSine(double angle, int shift) {
        double nearest = Math.rint(angle * (1 / STEP));
        int k = (int) nearest + shift;
        double d = angle - nearest * STEP;
        double d2 = d * d;
        double sinD = d + d * d2 * (-1.0 / 6 + d2 * (1.0 / 120));
        double cosDMinusOne = d2 * (-0.5 + d2 * (1.0 / 24 - d2 * (1.0 / 720)));
        double sine = SINES[k & (SIZE - 1)];
        return sine + (sine * cosDMinusOne + SINES[(k + SIZE / 4) & (SIZE - 1)] * sinD);
    }
}
