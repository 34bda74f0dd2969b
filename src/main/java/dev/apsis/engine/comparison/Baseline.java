package dev.apsis.engine.comparison;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.accuracy.ErrorFloor;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Separation;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Transition;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A reference, ready to be measured against.
 *
 * @param times in the order of travel, with a state for each
 */
record Baseline(Report.Basis basis, double[] times, List<State> states) {
    /** The most times at which runs are compared with a reference of our own. */
    private static final int MOST = 1000;
    /** An ephemeris of fewer rows is compared at this many more times, so that the whole span is covered. */
    private static final int FEWEST = 32;

    static Baseline of(Mission mission, Reference reference, OutputTimes output, Monitor monitor) {
        return reference instanceof Reference.Given given
                ? given(mission, given)
                : tightest(mission.with(Transition.NONE), grid(mission, output), monitor);
    }

    private static Baseline given(Mission mission, Reference.Given given) {
        double direction = mission.forward() ? 1 : -1;
        double first = direction * mission.start();
        double last = direction * mission.end();
        // Epochs are written to a nanosecond at best, and must not be lost for falling that far outside the span.
        double margin = OutputTimes.RESOLUTION_S + 2 * Math.ulp(mission.latest() - mission.earliest());
        List<Reference.Sample> inside = given.samples().stream()
                .filter(sample ->
                        direction * sample.seconds() >= first - margin && direction * sample.seconds() <= last + margin)
                .sorted(Comparator.comparingDouble(sample -> direction * sample.seconds()))
                .toList();
        if (inside.isEmpty()) {
            throw new PropagationException("The reference has no state within the span.");
        }
        return new Baseline(
                new Report.Basis(given.description(), given.uncertaintyM()),
                inside.stream()
                        .mapToDouble(sample ->
                                direction * Math.max(first, Math.min(last, direction * sample.seconds())) + 0.0)
                        .toArray(),
                inside.stream().map(Reference.Sample::state).toList());
    }

    /** The ephemeris's own times, thinned, so that no run pays for output that was not asked for. */
    private static double[] grid(Mission mission, OutputTimes output) {
        int count = (int) Math.min(output.count(), MOST);
        double[] times = new double[count];
        Arrays.setAll(times, i -> output.at(count == 1 ? 0 : i * (output.count() - 1) / (count - 1)));
        double[] more = count < FEWEST ? Separation.grid(mission, FEWEST) : new double[0];
        double direction = mission.forward() ? 1 : -1;
        return DoubleStream.concat(Arrays.stream(times), Arrays.stream(more))
                .map(t -> direction * t)
                .sorted()
                .map(t -> direction * t + 0.0)
                .toArray();
    }

    /** Two runs at the limit of rounding that share neither variables nor integrator. Their gap is the uncertainty. */
    private static Baseline tightest(Mission mission, double[] grid, Monitor monitor) {
        Problem problem = mission.outline();
        double floorM = 1000 * ErrorFloor.km(problem);
        Options dop853 = Options.NONE.with(Integrator.OPTION.name(), Integrator.DOP853.label());
        Options multistep = Options.NONE.with(Integrator.OPTION.name(), Integrator.MULTISTEP.label());
        Propagator.Traced best;
        try {
            boolean elliptic = problem.conic().bound() && problem.conic().eccentricity() < 0.99;
            best = run(mission, elliptic ? "ks" : "cylindrical", dop853, floorM, grid, monitor.part(0, 0.5));
        } catch (PropagationException unbound) {
            best = run(mission, "cylindrical", dop853, floorM, grid, monitor.part(0, 0.5));
        }
        Propagator.Traced check = run(mission, "cowell", multistep, floorM, grid, monitor.part(0.5, 1));
        int count = Math.min(best.states().size(), check.states().size());
        double gapKm = 0;
        for (int i = 0; i < count; i++) {
            Vec3 gap =
                    best.states().get(i).position().minus(check.states().get(i).position());
            gapKm = Math.max(gapKm, gap.norm());
        }
        String description = best.result().method() + " with dop853 at the limit of rounding, checked by cowell with"
                + " the multistep integrator";
        return new Baseline(
                new Report.Basis(description, 1000 * gapKm + floorM),
                Arrays.copyOf(grid, count),
                best.states().subList(0, count));
    }

    private static Propagator.Traced run(
            Mission mission, String method, Options options, double accuracyM, double[] grid, Monitor monitor) {
        Request request = new Request(
                mission, method, options, accuracyM, false, OutputTimes.ends(mission.start(), mission.end()));
        return Propagator.trace(request, grid, SampleSink.NONE, monitor);
    }
}
