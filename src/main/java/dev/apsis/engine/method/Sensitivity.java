package dev.apsis.engine.method;

import dev.apsis.engine.orbit.Conic;

/**
 * How a local error grows over a problem's span, judged from the initial conic. It gives the first guess of every
 * tolerance; verification does the rest.
 *
 * @param farthest the greatest distance reached, km
 * @param nearest the least, km
 * @param fastest the greatest speed, km/s
 * @param span seconds, at least one
 * @param repeats how many revolutions' worth of local errors add up
 */
public record Sensitivity(
        double farthest, double nearest, double fastest, double span, double revolutions, double repeats) {
    public static Sensitivity of(Problem problem) {
        Conic conic = problem.conic();
        double span = Math.max(1, Math.abs(problem.duration()));
        double start = problem.initial().position().norm();
        double end = conic.after(problem.duration()).position().norm();
        double since = conic.timeSincePeriapsis() * (problem.forward() ? 1 : -1);
        double toPeriapsis = since <= 0 ? -since : conic.period() - since;
        double nearest = span >= toPeriapsis ? conic.periapsisDistance() : Math.min(start, end);
        nearest = Math.max(nearest, Math.min(start, problem.center().radiusKm()));
        double farthest = span >= conic.period() / 2 - since
                ? 2 * problem.mu() / conic.beta() - conic.periapsisDistance()
                : Math.max(start, end);
        double fastest = Math.max(conic.speedAt(nearest), Math.sqrt(problem.mu() / nearest));
        // The inner planets shake the Sun every few months. That sets the step, and its errors add at random.
        boolean shaken =
                problem.center().shines() && !problem.forces().thirdBodies().isEmpty();
        double repeats = 1 + problem.revolutions() + (shaken ? Math.sqrt(span / 2e7) : 0);
        return new Sensitivity(farthest, nearest, fastest, span, problem.revolutions(), repeats);
    }

    /** The position error in km that a relative error in the energy causes, by the change of period. */
    public double drift() {
        return 1.5 * Math.min(fastest * span, fastest / meanSpeed() * 2 * Math.PI * farthest * (0.3 + revolutions));
    }

    /** The position error in km that a relative error in Cartesian position or velocity causes at its worst. */
    public double cartesian() {
        // At periapsis the energy is a small difference of large terms. That matters if the object comes back.
        return farthest + 2 * drift() * (revolutions > 0.5 ? farthest / nearest : 1);
    }

    /** An acceleration, in km/s^2, that cannot use up a tenth of the tolerance even if it always pushes one way. */
    public double negligibleAcceleration(Tolerance tolerance) {
        return tolerance.km() * tolerance.slack() / (15 * span * span * Math.max(1, fastest / meanSpeed()));
    }

    private double meanSpeed() {
        return revolutions > 0.5 ? Math.PI * (farthest + nearest) * revolutions / span : fastest;
    }
}
