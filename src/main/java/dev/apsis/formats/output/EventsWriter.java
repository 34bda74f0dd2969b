package dev.apsis.formats.output;

import static java.util.Objects.requireNonNull;

import dev.apsis.environment.time.EpochWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams the events of a job, or of a batch, whose jobs may differ in time scale, centre, frame and units. */
public final class EventsWriter {
    /** After the seconds and the state: an index that the caller has read, the uncertainty, and three measures. */
    private static final int UNCERTAINTY = Ephemeris.STATE_WIDTH + 1;

    private static final int MEASURES = UNCERTAINTY + 1;
    private static final List<String> MEASURE_HEADINGS =
            List.of("elevation_deg", "azimuth_deg", "range_km", "distance_km", "relative_speed_km_s");

    private final boolean batch;
    private final RecordOutput out;
    private final Map<@Nullable String, byte[]> encoded = new HashMap<>();
    private final Map<String, byte[]> jobFields = new LinkedHashMap<>();
    private final double[] state = new double[6];
    private @Nullable CartesianView view;
    private @Nullable EpochWriter epochs;

    private EventsWriter(boolean batch, RecordOutput out) {
        this.batch = batch;
        this.out = out;
    }

    /** The table starts when {@link #job} is called. */
    public static EventsWriter ofJob(boolean csv, OutputStream out) {
        return new EventsWriter(false, new RecordOutput(csv, out));
    }

    public static EventsWriter ofBatch(boolean csv, OutputStream out) throws IOException {
        RecordOutput records = new RecordOutput(csv, out);
        List<String> headings = new ArrayList<>(
                List.of("job_id,job_name,type,name,epoch,seconds,uncertainty_s,x,y,z,vx,vy,vz".split(",")));
        headings.addAll(MEASURE_HEADINGS);
        headings.addAll(List.of("time_scale", "center", "frame", "units", "body"));
        records.head("", "events", headings);
        return new EventsWriter(true, records);
    }

    /** Says whose events follow. */
    public void job(Presentation shown, String id, @Nullable String name) throws IOException {
        CartesianView cartesian = new CartesianView(shown, Interval.at(0));
        view = cartesian;
        epochs = shown.epochs();
        encoded.clear();
        if (batch) {
            jobFields.put("job", out.encode(id));
            jobFields.put("jobName", out.encode(name));
            return;
        }
        List<String> headings =
                new ArrayList<>(List.of("type", "name", shown.epochHeading(), "seconds", "uncertainty_s"));
        cartesian.columns().forEach(column -> headings.add(column.heading()));
        headings.addAll(MEASURE_HEADINGS);
        headings.add("body");
        out.head(shown.jsonFields(), "events", headings);
    }

    /**
     * Writes one event from twelve numbers: the seconds, the engine's state, one that is passed over, the uncertainty of
     * the time, and three measures. An approach's are its distance and speed, and a pass's its elevation, azimuth and
     * range. NaN stands for none.
     *
     * @param body the one that is approached
     */
    public void write(String type, @Nullable String name, @Nullable String body, double[] values, int offset)
            throws IOException {
        CartesianView cartesian = requireNonNull(view, "job() comes first");
        for (Map.Entry<String, byte[]> field : jobFields.entrySet()) {
            out.text(field.getKey(), field.getValue());
        }
        text("type", type);
        text("name", name);
        out.epoch(requireNonNull(epochs), values[offset]);
        out.number("seconds", values[offset]);
        out.number("uncertaintyS", values[offset + UNCERTAINTY]);
        System.arraycopy(values, offset + 1, state, 0, state.length);
        cartesian.convert(values[offset], state);
        out.vector("position", state, 0);
        out.vector("velocity", state, 3);
        boolean approach = type.equals("approach");
        int at = offset + MEASURES;
        out.optional("elevationDeg", approach ? Double.NaN : values[at]);
        out.optional("azimuthDeg", approach ? Double.NaN : values[at + 1]);
        out.optional("rangeKm", approach ? Double.NaN : values[at + 2]);
        out.optional("distanceKm", approach ? values[at] : Double.NaN);
        out.optional("relativeSpeedKmS", approach ? values[at + 1] : Double.NaN);
        if (batch) {
            Presentation shown = cartesian.presentation();
            text("timeScale", shown.timeScale().name());
            text("center", shown.origin().label());
            text("frame", shown.frame().name());
            text("units", shown.units().label());
        }
        if (body != null || out.csv()) {
            text("body", body);
        }
        out.endRecord();
    }

    /** Ends the table and flushes it. The stream stays open. */
    public void finish() throws IOException {
        out.finish();
    }

    private void text(String field, @Nullable String value) throws IOException {
        out.text(field, encoded.computeIfAbsent(value, out::encode));
    }
}
