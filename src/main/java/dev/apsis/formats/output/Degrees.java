package dev.apsis.formats.output;

/** Angles as the tables give them. */
final class Degrees {
    private Degrees() {}

    /** An angle within a turn of zero, from 0 up to but not including 360. */
    static double inCircle(double radians) {
        double degrees = Math.toDegrees(radians) + (radians < 0 ? 360 : 0);
        return degrees >= 360 ? 0 : degrees;
    }

    /** The angle of a vector above its xy plane. */
    static double aboveHorizon(double x, double y, double z) {
        return Math.toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)));
    }
}
