package dev.apsis.engine.force;

/** A model's fully normalised spherical harmonics. Immutable, and shared between jobs. */
public final class GravityField {
    private final String name;
    private final double mu;
    private final double radius;
    private final double[][] c;
    private final double[][] s;
    private final TideSystem tideSystem;

    /** A tide-free field. */
    public GravityField(String name, double mu, double radius, double[][] c, double[][] s) {
        this(name, mu, radius, c, s, TideSystem.TIDE_FREE);
    }

    /** The arrays are indexed [degree][order], order up to degree, and are not copied: the caller gives them up. */
    public GravityField(String name, double mu, double radius, double[][] c, double[][] s, TideSystem tideSystem) {
        this.name = name;
        this.mu = mu;
        this.radius = radius;
        this.c = c;
        this.s = s;
        this.tideSystem = tideSystem;
    }

    public String name() {
        return name;
    }

    /** In km^3/s^2. */
    public double mu() {
        return mu;
    }

    /** In km. */
    public double radius() {
        return radius;
    }

    public TideSystem tideSystem() {
        return tideSystem;
    }

    public int maxDegree() {
        return c.length - 1;
    }

    /** The sum of the squares of a degree's coefficients up to an order: the mean square of its term over a sphere. */
    public double power(int degree, int order) {
        double power = 0;
        for (int m = 0; m <= Math.min(degree, order); m++) {
            power += c[degree][m] * c[degree][m] + s[degree][m] * s[degree][m];
        }
        return power;
    }

    public double c(int degree, int order) {
        return c[degree][order];
    }

    public double s(int degree, int order) {
        return s[degree][order];
    }
}
