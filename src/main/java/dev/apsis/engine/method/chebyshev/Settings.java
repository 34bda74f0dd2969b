package dev.apsis.engine.method.chebyshev;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Sensitivity;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.orbit.Constants;
import java.util.List;

/**
 * What a converged run is held to. Errors are relative, and are those of one segment.
 *
 * @param tolerance the error allowed from cutting the series short
 * @param iterationTolerance the error allowed from stopping the iteration
 * @param heldTolerance the error allowed from holding the costliest forces while the nodes move
 * @param degree of a segment of full length
 * @param leastDegree of a segment that is cut short
 * @param lengthShare the share that is used of the first length and of the longest
 * @param negligible an acceleration, in km/s^2, below which a degree of gravity is left out
 * @param checking whether the run checks another, and so must share none of its errors
 */
record Settings(
        double tolerance,
        double iterationTolerance,
        double heldTolerance,
        int degree,
        int leastDegree,
        double lengthShare,
        double negligible,
        boolean checking) {
    /** Stands for a degree that the caller has left open. */
    static final int ANY_DEGREE = 0;

    private static final int LEAST_DEGREE = 8;
    /** Below this eccentricity the field's waves are even along a segment, so the integral outdoes the series by most. */
    static final double ROUND = 0.02;

    static final double TIGHTEST = 1e-16;
    private static final List<Body> INNER = List.of(Body.MERCURY, Body.VENUS, Body.EARTH_MOON, Body.MARS);

    /** One tolerance and one degree throughout, with nothing left out. */
    static Settings plain(double tolerance, int degree) {
        return new Settings(tolerance, tolerance, tolerance, degree, degree, 1, 0, false);
    }

    /**
     * Turns an error in km into settings. Truncation errs at random, so its errors add in squares; the iteration stops
     * short on the same side every time, so its errors add up. The factors are measured.
     */
    static Settings of(Problem problem, Tolerance tolerance, int askedDegree) {
        Sensitivity sensitivity = Sensitivity.of(problem);
        double whole = tolerance.km() / sensitivity.cartesian();
        double revolutions = 1 + sensitivity.revolutions();
        // With more, a close pass by the lightest body could fall between two nodes and go unnoticed.
        double loosest = problem.center().hasGround() ? 1e-8 : 1e-11;
        int degree = askedDegree == ANY_DEGREE ? usualDegree(problem) : askedDegree;
        int least = askedDegree == ANY_DEGREE ? LEAST_DEGREE : askedDegree;
        double iteration = tolerance.local(whole / revolutions, TIGHTEST / 10, loosest);
        if (tolerance.checking()) {
            // Segments that end at events are the same in a checking run, so only the degree can tell them apart.
            degree = lower(degree);
            least = lower(least);
            // One pass gains about the slack, so with no more than that both runs might stop after the same one.
            iteration *= 4;
        }
        return new Settings(
                tolerance.local(truncation(problem, sensitivity) * whole, TIGHTEST, loosest),
                iteration,
                Math.max(iteration, tolerance.local(whole / Math.sqrt(3 * revolutions), TIGHTEST, loosest)),
                degree,
                least,
                tolerance.stepLimit(1),
                sensitivity.negligibleAcceleration(tolerance),
                tolerance.checking());
    }

    /**
     * The tail allowed, over the relative error allowed in all. A segment's end is far more accurate than its tail
     * suggests, and most of all where fast waves in a force set its length.
     */
    private static double truncation(Problem problem, Sensitivity sensitivity) {
        double revolutions = sensitivity.revolutions();
        if (problem.center().hasGround()) {
            // An eccentric orbit is cut in much the same places on every revolution, so its errors partly add up.
            double e = Math.min(1, problem.conic().eccentricity());
            double waves = Math.pow(usualDegree(problem) / 20.0, e < ROUND ? 6 : 3);
            return 100 * Math.pow(waves, 1 - e) / ((1 + 3 * e) * Math.pow(1 + revolutions, 0.5 + 0.25 * e));
        }
        double days = fastestPlanetDays(problem);
        // Unless the object comes back, only the planets' revolutions tell how many segments there are.
        double turns = revolutions > 0.5 ? revolutions : 3 * sensitivity.span() / (Constants.DAY_S * days);
        return (days < 1000 ? 8 : 0.5) / Math.sqrt(1 + turns);
    }

    /** The degree that should do for a share of the length that the full degree allows. */
    int degreeFor(double share) {
        int wanted = leastDegree + (int) ((degree - leastDegree) * Math.pow(share, 0.8));
        return wanted <= leastDegree ? leastDegree : Math.min(degree, (wanted + 3) / 4 * 4);
    }

    private static int lower(int degree) {
        return degree - (degree > 32 ? 8 : degree > 12 ? 4 : 2);
    }

    /** A high degree needs fewer nodes for each wave in a force, and more arithmetic for each node. */
    private static int usualDegree(Problem problem) {
        if (problem.center().shines()) {
            return fastestPlanetDays(problem) < 1000 ? 24 : 16;
        }
        boolean low =
                problem.conic().periapsisDistance() < 1.5 * problem.center().radiusKm();
        int waves = low ? problem.forces().gravity().degree() : 0;
        if (waves > 24) {
            return waves > 50 ? 48 : 32;
        }
        return waves > 12 || problem.forces().dissipative() ? 24 : 20;
    }

    /** The period of the fastest body, roughly. Its pull on the centre is felt at any distance. */
    static double fastestPlanetDays(Problem problem) {
        List<Body> bodies = problem.forces().thirdBodies();
        if (bodies.contains(Body.MOON) || bodies.contains(Body.EARTH)) {
            return 27;
        }
        if (bodies.contains(Body.MERCURY)) {
            return 88;
        }
        return bodies.stream().anyMatch(INNER::contains) ? 300 : 4300;
    }
}
