package dev.apsis.api;

import dev.apsis.formats.output.EphemerisFormat;
import dev.apsis.formats.output.EphemerisOptions;
import dev.apsis.formats.output.Observer;
import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.Representation;
import dev.apsis.jobs.result.StoredRun;
import dev.apsis.jobs.result.Window;
import java.util.List;

/** What a caller wants of an ephemeris. */
record EphemerisParameters(Presentation view, Window window, EphemerisOptions options) {
    /** Results print their epochs with nine decimals. */
    private static final int MOST_EPOCH_DIGITS = 9;

    /** @throws Refusal with every bad parameter at once */
    static EphemerisParameters read(Query query, StoredRun run) {
        // The OEM comes before the STK file, so Accept: text/plain gives the OEM.
        EphemerisFormat format = query.format(EphemerisFormat.values());
        Presentation stored = run.presentation();
        Presentation view = RowParameters.view(
                query, query.read("center", center -> stored.about(center)).orElse(stored));
        EphemerisOptions options = new EphemerisOptions(
                format,
                query.choice("representation", List.of(Representation.values())).orElse(Representation.CARTESIAN),
                query.read("station", Observer::parse).orElse(null),
                query.flag("metadata"),
                query.wholeFrom("epochDigits", 0, MOST_EPOCH_DIGITS).orElse(null));
        Window window = RowParameters.window(query, run);
        query.check();
        return new EphemerisParameters(view, window, options);
    }
}
