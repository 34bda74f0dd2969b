package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;
import java.util.List;

/** The Earth's shadow, from the discs of the Earth and the Sun as an object sees them. It belongs to one thread. */
public final class ShadowCone {
    /** How fast the Sun moves against the stars, in rad/s. */
    public static final double SUN_RATE = 2e-7;

    private final EnvironmentCache sun;

    // The sines of the two discs' radii, and the cosine of their separation.
    private double sinEarth;
    private double sinSun;
    private double cosApart;

    public ShadowCone(Environment environment) {
        sun = new EnvironmentCache(environment, List.of(Body.SUN));
    }

    /** Looks at the sky from a position. The other methods answer for the last look. */
    public void look(double t, double[] state) {
        double[] s = sun.positions(t);
        double dx = s[0] - state[0];
        double dy = s[1] - state[1];
        double dz = s[2] - state[2];
        double inverseD = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
        double inverseR = 1 / Math.sqrt(state[0] * state[0] + state[1] * state[1] + state[2] * state[2]);
        // Near the poles the ground lies inside the shadow's sphere, and the Earth fills half the sky.
        sinEarth = Math.min(1, Center.EARTH.radiusKm() * inverseR);
        sinSun = Math.min(1, Center.SUN.radiusKm() * inverseD);
        double cosine = -(dx * state[0] + dy * state[1] + dz * state[2]) * inverseD * inverseR;
        cosApart = Math.max(-1, Math.min(1, cosine));
    }

    /**
     * cos(Earth's radius + side * Sun's radius) - cos(separation), which is positive outside that edge.
     *
     * @param side 1 for the penumbra's edge, -1 for the umbra's, and 0 for the line of sight to the Sun's centre
     */
    public double edge(int side) {
        double cosEarth = Math.sqrt(1 - sinEarth * sinEarth);
        return side == 0
                ? cosEarth - cosApart
                : cosEarth * Math.sqrt(1 - sinSun * sinSun) - side * sinEarth * sinSun - cosApart;
    }

    /** Whether the Earth's disc is the larger, as it is nearer than the tip of the umbra. */
    public boolean canHideTheSun() {
        return sinEarth > sinSun;
    }

    /** The part of the Sun's disc that is visible. */
    double lit() {
        return visible(Math.asin(sinSun), Math.asin(sinEarth), Math.acos(cosApart));
    }

    /** The part that is visible when one disc lies wholly on the other. */
    double litWhenCentred() {
        return visible(Math.asin(sinSun), Math.asin(sinEarth), 0);
    }

    double[] sunAt(double t) {
        return sun.positions(t);
    }

    /** The part of a disc of radius a that a disc of radius b leaves visible, their centres being c apart. */
    private static double visible(double a, double b, double c) {
        if (c >= a + b) {
            return 1;
        }
        if (c <= Math.abs(a - b)) {
            return b >= a ? 0 : 1 - (b * b) / (a * a);
        }
        // The common chord lies at x from the Sun's centre, and y is half its length.
        double x = ((c - b) * (c + b) + a * a) / (2 * c);
        double y = Math.sqrt(Math.max(0, a * a - x * x));
        double hidden = a * a * Math.atan2(y, x) + b * b * Math.atan2(y, c - x) - c * y;
        return 1 - hidden / (Math.PI * a * a);
    }
}
