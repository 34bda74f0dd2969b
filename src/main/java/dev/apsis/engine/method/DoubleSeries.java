package dev.apsis.engine.method;

import java.util.List;

/**
 * A first-order theory, with all that is needed to evaluate it. It holds only numbers, strings, lists and records.
 * Vectors are on ICRF axes about the Sun, whatever the job's output frame. The formula is in docs/methods/chebyshev.md.
 *
 * @param muKm3S2 the Sun's gravitational parameter
 * @param perihelionSeconds when revolution 0 begins, from the epoch: at the span's start or before it
 * @param positionKm of the reference ellipse at perihelion
 * @param velocityKmS of the reference ellipse at perihelion
 * @param periodS of the reference ellipse
 * @param constants the six constants of integration k of revolution 0: three in km, three in km/s
 */
public record DoubleSeries(
        double muKm3S2,
        double perihelionSeconds,
        List<Double> positionKm,
        List<Double> velocityKmS,
        double periodS,
        List<Double> constants,
        List<Planet> planets) {

    /** The same theory, where its own time zero lies so many seconds after the epoch. */
    public DoubleSeries later(double seconds) {
        return new DoubleSeries(
                muKm3S2, perihelionSeconds + seconds, positionKm, velocityKmS, periodS, constants, planets);
    }
    /**
     * What one planet adds to the constants in the course of a revolution.
     *
     * @param body its name in requests
     * @param meanAnomalyRad the planet's when revolution 0 begins, in [0, 2 pi)
     * @param tail the size of the last coefficients, relative to the largest of any planet
     * @param coefficients indexed by segment of the revolution, component of k, degree in the comet's anomaly and
     *     degree in the planet's. The innermost lists end where the rest is negligible, and may be empty
     */
    public record Planet(
            String body,
            double meanAnomalyRad,
            double meanMotionRadS,
            double tail,
            List<List<List<List<Double>>>> coefficients) {}
}
