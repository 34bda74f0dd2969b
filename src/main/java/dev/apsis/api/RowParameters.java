package dev.apsis.api;

import dev.apsis.formats.output.Presentation;
import dev.apsis.jobs.result.StoredRun;
import dev.apsis.jobs.result.Window;

/** Reads the parameters that pick a run's rows and say how they are shown. Their meaning depends on the stored job. */
final class RowParameters {
    private RowParameters() {}

    /** By {@code frame} and {@code units}. */
    static Presentation view(Query query, Presentation stored) {
        return inUnits(
                query, query.read("frame", frame -> stored.with(frame, null)).orElse(stored));
    }

    static Presentation inUnits(Query query, Presentation view) {
        return query.read("units", units -> view.with(null, units)).orElse(view);
    }

    /** By {@code from}, {@code to} and {@code every}. */
    static Window window(Query query, StoredRun run) {
        return window(query, run, query.whole("every", Integer.MAX_VALUE, 1));
    }

    /** {@code from} is the earlier time and {@code to} the later, but a backward run takes the pair in either order. */
    static Window window(Query query, StoredRun run, int every) {
        double from = query.read("from", run::secondsAt).orElse(Double.NEGATIVE_INFINITY);
        double to = query.read("to", run::secondsAt).orElse(Double.POSITIVE_INFINITY);
        if (from > to && !run.runsBackward()) {
            query.reject("to", "to is before from. Exchange them.");
        }
        return new Window(Math.min(from, to), Math.max(from, to), every);
    }
}
