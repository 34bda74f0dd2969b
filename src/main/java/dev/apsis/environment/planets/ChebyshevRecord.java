package dev.apsis.environment.planets;

import java.nio.ByteBuffer;

/** Sums one record of a JPL ephemeris: the Chebyshev coefficients of x, then of y, then of z, in km. */
final class ChebyshevRecord {
    /** How far past its interval, -1 to 1, a record is continued. */
    private static final double REACH = 3;

    private ChebyshevRecord() {}

    /**
     * Adds a multiple of the position and the velocity to six numbers, by Clenshaw's recurrence and its derivative.
     *
     * @param at the byte at which the coefficients start
     * @param elapsed seconds since the record's start
     * @param length the seconds that the record covers
     */
    static void add(
            ByteBuffer buffer,
            int at,
            int terms,
            double elapsed,
            double length,
            double weight,
            double[] y,
            int offset) {
        double x = Math.max(-REACH, Math.min(2 * elapsed / length - 1, REACH));
        for (int axis = 0; axis < 3; axis++) {
            int first = at + Double.BYTES * terms * axis;
            double b1 = 0;
            double b2 = 0;
            double d1 = 0;
            double d2 = 0;
            for (int k = terms - 1; k > 0; k--) {
                double d0 = 2 * b1 + 2 * x * d1 - d2;
                double b0 = buffer.getDouble(first + Double.BYTES * k) + 2 * x * b1 - b2;
                d2 = d1;
                d1 = d0;
                b2 = b1;
                b1 = b0;
            }
            y[offset + axis] += weight * (buffer.getDouble(first) + (x * b1 - b2));
            y[offset + 3 + axis] += weight * (b1 + x * d1 - d2) * 2 / length;
        }
    }
}
