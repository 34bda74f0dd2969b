package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.time.EpochWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Streams the mean altitudes of a decaying orbit's periapsis and apoapsis. */
public final class DecayWriter {
    private final RecordOutput out;
    private final EpochWriter epochs;

    private DecayWriter(RecordOutput out, EpochWriter epochs) {
        this.out = out;
        this.epochs = epochs;
    }

    public static DecayWriter open(boolean csv, Presentation view, OutputStream out) throws IOException {
        RecordOutput records = new RecordOutput(csv, out);
        records.head(
                "\"timeScale\":\"" + view.timeScale() + "\"",
                "rows",
                List.of(
                        "scenario",
                        view.epochHeading(),
                        "seconds",
                        "days",
                        "periapsis_altitude_km",
                        "apoapsis_altitude_km"));
        return new DecayWriter(records, view.epochs());
    }

    /** @param scenario the solar activity that the row follows */
    public void write(String scenario, double seconds, double periapsisAltitudeKm, double apoapsisAltitudeKm)
            throws IOException {
        out.text("scenario", out.encode(scenario));
        out.epoch(epochs, seconds);
        out.number("seconds", seconds);
        out.number("days", seconds / Constants.DAY_S);
        out.number("periapsisAltitudeKm", periapsisAltitudeKm);
        out.number("apoapsisAltitudeKm", apoapsisAltitudeKm);
        out.endRecord();
    }

    /** Ends the table and flushes it. The stream stays open. */
    public void finish() throws IOException {
        out.finish();
    }
}
