package dev.apsis.engine.accuracy;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.cowell.CowellMethod;
import dev.apsis.engine.method.ks.KsMethod;
import dev.apsis.engine.method.multirevolution.MultirevolutionMethod;
import dev.apsis.engine.mission.Mission;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The methods to try for a problem, best first. The rule is drawn from timings of the calibration study's problems, and
 * never from timing at run time, so that a request always gives the same bits.
 */
public record Choice(List<Candidate> candidates) {
    /** Rows in each revolution: up to the first, strides pay; beyond the second, the rows are most of the cost. */
    private static final double SPARSE_ROWS = 1.5;

    private static final double DENSE_ROWS = 2000;
    /** Strides pay up to this many rows in each revolution if the rows come from the shapes of a few revolutions. */
    private static final double SHAPED_ROWS = 20;

    /** Below this altitude drag shortens Chebyshev's segments and adds to their sweeps. */
    private static final double DENSE_AIR_KM = 250;
    /** A method, and why it is tried. */
    public record Candidate(Method method, Options options, String reason) {}

    /** The rule of "auto", for an ephemeris of so many rows. The last candidate takes every orbit. */
    static Choice of(Mission mission, double accuracyKm, long rows) {
        Problem problem = mission.outline();
        List<Candidate> candidates = new ArrayList<>();
        Problem coast = problem.lasting(
                problem.duration() / (1 + mission.propulsion().maneuvers().size()));
        double mostRows = MultirevolutionMethod.servesRowsFromShapes(problem) ? SHAPED_ROWS : SPARSE_ROWS;
        if (!mission.observed()
                && MultirevolutionMethod.likelyToStride(coast)
                && rows <= mostRows * problem.revolutions()) {
            candidates.add(candidate(
                    "multirevolution", "There are many revolutions, each much like the last, so most can be skipped."));
        }
        Candidate stepwise = stepwise(problem, accuracyKm, rows);
        candidates.add(stepwise);
        if (stepwise.method() instanceof KsMethod) {
            candidates.add(candidate("chebyshev", "KS elements need a bound orbit, and Chebyshev series do not."));
        }
        if (!(stepwise.method() instanceof CowellMethod)) {
            candidates.add(candidate("cowell", "Cartesian coordinates take every orbit."));
        }
        candidates.removeIf(c -> c.method().refusal(problem, Options.NONE).isPresent());
        return new Choice(List.copyOf(candidates));
    }

    /** The best method where every revolution is integrated. */
    private static Candidate stepwise(Problem problem, double accuracyKm, long rows) {
        Candidate chebyshev =
                candidate("chebyshev", "Chebyshev series take the least time where no revolution can be skipped.");
        if (rows > DENSE_ROWS * (1 + problem.revolutions())) {
            return candidate(
                    "cowell", "The rows cost more than the orbit, and Cartesian coordinates give them most cheaply.");
        }
        if (problem.revolutions() > 1 && ErrorFloor.km(problem, chebyshev.method(), Options.NONE) > accuracyKm / 5) {
            return candidate("ks", "The accuracy is near the limit of rounding, and KS elements round the least.");
        }
        if (problem.forces().dissipative()
                && problem.conic().periapsisDistance() < problem.center().radiusKm() + DENSE_AIR_KM) {
            return problem.conic().bound()
                    ? candidate(
                            "ks", "The orbit dips into dense air, which KS elements cross in the fewest evaluations.")
                    : candidate("cowell", "The orbit is unbound and dips into dense air.");
        }
        return chebyshev;
    }

    /** The caller's own choice. A method for bound orbits hands over if a manoeuvre leads to an escape. */
    static Choice named(Method method, Options options, Mission mission) {
        Candidate own = new Candidate(method, options, "");
        boolean mayEscape = method.needsBoundOrbit(options)
                && !mission.propulsion().maneuvers().isEmpty();
        return new Choice(mayEscape ? List.of(own, candidate("chebyshev", ""), candidate("cowell", "")) : List.of(own));
    }

    /**
     * Does some work with each candidate in turn, until one does not fail.
     *
     * @param work is given the candidate, and a warning for each that failed before it
     */
    public <T> T attempt(BiFunction<Candidate, List<Warning>, T> work) {
        List<Warning> earlier = new ArrayList<>();
        for (int i = 0; ; i++) {
            try {
                return work.apply(candidates.get(i), earlier);
            } catch (PropagationException e) {
                if (i + 1 == candidates.size()) {
                    throw e;
                }
                earlier.add(new Warning(
                        "method-changed",
                        "The method " + candidates.get(i).method().name() + " stopped applying, and "
                                + candidates.get(i + 1).method().name() + " was run from the start in its place. "
                                + e.getMessage()));
            }
        }
    }

    private static Candidate candidate(String name, String reason) {
        return new Candidate(Methods.named(name).orElseThrow(), Options.NONE, reason);
    }
}
