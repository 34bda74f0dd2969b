package dev.apsis.api;

import dev.apsis.formats.output.EphemerisFormat;
import dev.apsis.formats.output.Presentation;
import dev.apsis.jobs.result.StoredRun;
import dev.apsis.jobs.result.Window;

/**
 * What a caller wants of a covariance.
 *
 * @param rtn whether the matrix is wanted on each state's radial, along-track and cross-track axes
 */
record CovarianceParameters(EphemerisFormat format, Presentation view, boolean rtn, Window window) {
    /** @throws Refusal with every bad parameter at once */
    static CovarianceParameters read(Query query, StoredRun run) {
        boolean rtn = "RTN".equalsIgnoreCase(query.text("frame"));
        Presentation stored = run.presentation();
        Presentation framed =
                rtn ? stored : query.read("frame", frame -> in(frame, stored)).orElse(stored);
        CovarianceParameters parameters = new CovarianceParameters(
                query.tableFormat(), RowParameters.inUnits(query, framed), rtn, RowParameters.window(query, run));
        query.check();
        return parameters;
    }

    private static Presentation in(String frame, Presentation stored) {
        try {
            return stored.with(frame, null);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + " A covariance can also be had in RTN.", e);
        }
    }
}
