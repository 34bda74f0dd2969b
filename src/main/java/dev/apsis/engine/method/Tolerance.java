package dev.apsis.engine.method;

/**
 * How closely one run should follow the orbit.
 *
 * <p>A run is checked by another with more slack. The two must not share an error, so a method first derives each
 * setting from {@code km}, then clamps it to the range where it works, and only then loosens it by the slack.
 *
 * @param km the position error to aim at, anywhere in the span
 * @param slack 1 in a run whose result is kept, and some tens in the run that checks it
 */
public record Tolerance(double km, double slack) {
    /** With steps this much shorter, an integrator of order 8 errs about twenty times less. */
    private static final double KEPT_STEP_SHARE = 0.7;

    public static Tolerance of(double km) {
        return new Tolerance(km, 1);
    }

    /** Whether the run checks another. */
    public boolean checking() {
        return slack > 1;
    }

    /** A local tolerance, derived from {@link #km}, clamped and then loosened. */
    public double local(double derived, double tightest, double loosest) {
        return Math.min(Math.max(derived, tightest), loosest) * slack;
    }

    /** A limit on the step, shortened in the kept run so that two runs which both reach it still differ. */
    public double stepLimit(double longest) {
        return checking() ? longest : KEPT_STEP_SHARE * longest;
    }
}
