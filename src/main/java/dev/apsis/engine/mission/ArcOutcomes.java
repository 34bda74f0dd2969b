package dev.apsis.engine.mission;

import dev.apsis.engine.Warning;
import dev.apsis.engine.method.DoubleSeries;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds the outcomes of a run's arcs up to one. Counts are summed, and the longest arc speaks for the rest. */
final class ArcOutcomes {
    private final Map<String, Object> diagnostics = new LinkedHashMap<>();
    private List<Warning> warnings = List.of();
    private @Nullable DoubleSeries series;
    private double longest = -1;
    private long evaluations;
    private long steps;
    private int arcs;
    private int arcsWithin;

    /** The arc began at {@code start} from the epoch, and lay within the span or on the way to it. */
    void add(Outcome outcome, double start, boolean within) {
        boolean speaks = Math.abs(outcome.ending().seconds()) > longest;
        if (speaks) {
            longest = Math.abs(outcome.ending().seconds());
            warnings = outcome.warnings();
        }
        outcome.diagnostics()
                .forEach((name, value) -> diagnostics.merge(
                        name,
                        value,
                        (old, added) -> old instanceof Long sum && added instanceof Long more
                                ? (Object) (sum + more)
                                : speaks ? added : old));
        evaluations += outcome.evaluations();
        steps += outcome.steps();
        arcs++;
        if (within) {
            // A series describes one arc, so a span of several has none.
            DoubleSeries own = arcsWithin++ == 0 ? outcome.series() : null;
            series = own == null ? null : own.later(start);
        }
    }

    int arcs() {
        return arcs;
    }

    Outcome total(Ending ending, List<Warning> more) {
        if (arcs > 1) {
            diagnostics.put("arcs", arcs);
        }
        return new Outcome(
                ending,
                evaluations,
                steps,
                diagnostics,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                series);
    }
}
