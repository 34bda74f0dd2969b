package dev.apsis.engine.comparison;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.mission.Mission;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Runs each variant once, with no check of its own, and measures it against the reference. */
public final class Comparison {
    // A run is repeated and its least time kept, so that none pays for compiling code or filling tables.
    private static final int MOST_REPEATS = 40;
    private static final double REPEAT_BUDGET_MS = 150;
    /** Beside a run this long, warming up is nothing. */
    private static final double LONG_RUN_MS = 10_000;

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private Comparison() {}

    /**
     * Compares the variants. One that does not apply or fails is a row with its reason.
     *
     * @param sinks gives the sink for a label's ephemeris; it is whole only if the row's status is OK
     * @throws PropagationException if there is no reference to compare with
     */
    public static Report run(
            Mission mission,
            List<Variant> variants,
            Reference reference,
            OutputTimes times,
            Function<String, SampleSink> sinks,
            Monitor monitor) {
        double share = 1.0 / (variants.size() + 2);
        Baseline baseline = Baseline.of(mission, reference, times, monitor.part(0, 2 * share));
        if (baseline.times().length == 0) {
            String reason = "The orbit ends before the span begins, so there is nothing to compare.";
            List<Report.Row> unrun = variants.stream()
                    .map(v -> new Report.Row(
                            v.label(), v.method(), v.accuracyM(), Report.Status.NOT_APPLICABLE, reason, null))
                    .toList();
            return new Report(baseline.basis(), unrun, List.of(new Warning("span-cut", reason)));
        }
        List<Report.Row> rows = new ArrayList<>();
        for (Variant variant : variants) {
            double from = (rows.size() + 2) * share;
            Request request =
                    new Request(mission, variant.method(), variant.options(), variant.accuracyM(), false, times);
            rows.add(row(variant.label(), request, baseline, sinks, monitor.part(from, from + share)));
        }
        return new Report(baseline.basis(), rows, warnings(baseline.basis(), variants));
    }

    /** Compares the variants on an orbit alone. */
    public static Report run(
            Problem problem,
            List<Variant> variants,
            Reference reference,
            OutputTimes times,
            Function<String, SampleSink> sinks,
            Monitor monitor) {
        return run(Mission.of(problem), variants, reference, times, sinks, monitor);
    }

    private static Report.Row row(
            String label, Request request, Baseline baseline, Function<String, SampleSink> sinks, Monitor monitor) {
        Optional<String> refusal = Propagator.refusal(request);
        if (refusal.isPresent()) {
            return without(label, request, Report.Status.NOT_APPLICABLE, refusal.get());
        }
        Propagator.Traced traced;
        double before = processorMs();
        try {
            traced = Propagator.trace(request, baseline.times(), sinks.apply(label), monitor);
        } catch (PropagationException e) {
            return without(label, request, Report.Status.FAILED, String.valueOf(e.getMessage()));
        }
        Result result = traced.result();
        // The first run's processor time holds the sink's work, which its cost leaves out.
        double firstMs = processorSince(before, result.cost().engineMs());
        if (traced.states().isEmpty()) {
            return without(label, request, Report.Status.FAILED, "The run stopped before the reference's first state.");
        }
        List<Warning> warnings = new ArrayList<>(result.warnings());
        if (traced.states().size() < baseline.times().length) {
            warnings.add(new Warning(
                    "accuracy-not-met",
                    String.format(
                            Locale.ROOT,
                            "The run stopped at %.3f s, while the reference goes on. Its errors cover that part only.",
                            result.ending().seconds())));
        }
        Differences differences =
                Differences.of(baseline, traced.states(), request.problem().mu());
        Double uncertaintyM = baseline.basis().uncertaintyM();
        Report.Measured measured = new Report.Measured(
                differences.errors(),
                uncertaintyM != null && differences.errors().maxErrorM() < uncertaintyM,
                result.ending(),
                result.samples(),
                result.cost().evaluations(),
                result.cost().steps(),
                warmTime(request, baseline, firstMs, monitor.part(1, 1)),
                result.diagnostics(),
                warnings,
                differences.history(),
                result.summary());
        return new Report.Row(label, result.method(), request.accuracyM(), Report.Status.OK, null, measured);
    }

    private static double warmTime(Request request, Baseline baseline, double firstMs, Monitor monitor) {
        double least = firstMs;
        double spent = 0;
        for (int i = 0; i < MOST_REPEATS && spent < REPEAT_BUDGET_MS && firstMs < LONG_RUN_MS; i++) {
            double before = processorMs();
            double wallMs = Propagator.trace(request, baseline.times(), SampleSink.NONE, monitor)
                    .result()
                    .cost()
                    .engineMs();
            least = Math.min(least, processorSince(before, wallMs));
            spent += wallMs;
        }
        return least;
    }

    /** On some systems the processor's clock ticks too seldom to see a short run, and the wall time must do. */
    private static double processorSince(double beforeMs, double wallMs) {
        double ms = processorMs() - beforeMs;
        return ms > 0 ? Math.min(ms, wallMs) : wallMs;
    }

    /** This thread's processor time, which other work on a busy node does not add to. */
    private static double processorMs() {
        return (THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : System.nanoTime())
                / 1e6;
    }

    private static Report.Row without(String label, Request request, Report.Status status, String reason) {
        return new Report.Row(label, request.method(), request.accuracyM(), status, reason, null);
    }

    private static List<Warning> warnings(Report.Basis basis, List<Variant> variants) {
        Double uncertaintyM = basis.uncertaintyM();
        double tightestM =
                variants.stream().mapToDouble(Variant::accuracyM).min().orElse(Double.POSITIVE_INFINITY);
        if (uncertaintyM == null || uncertaintyM <= tightestM) {
            return List.of();
        }
        return List.of(new Warning(
                "reference-uncertain",
                String.format(
                        Locale.ROOT,
                        "The reference is good to %.3g m only, and cannot show whether %.3g m was reached.",
                        uncertaintyM,
                        tightestM)));
    }
}
