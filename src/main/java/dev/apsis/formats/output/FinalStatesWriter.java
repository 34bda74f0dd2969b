package dev.apsis.formats.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Streams a batch's table of final states, a row for each job. A batch of lifetimes has their three dates too. */
public abstract sealed class FinalStatesWriter {
    private static final List<String> DATES = List.of("reentry", "earliest", "latest");

    private FinalStatesWriter() {}

    public static FinalStatesWriter open(boolean csv, OutputStream out) throws IOException {
        return csv ? new Csv(out, List.of()) : new Json(out, List.of());
    }

    public static FinalStatesWriter ofLifetimes(boolean csv, OutputStream out) throws IOException {
        return csv ? new Csv(out, DATES) : new Json(out, DATES);
    }

    /**
     * @param result the job's {@code result}, if it has succeeded
     * @param error the job's problem document, if it has failed
     */
    public final void write(
            String id, @Nullable String name, String status, @Nullable JsonNode result, @Nullable JsonNode error)
            throws IOException {
        JsonNode none = MissingNode.getInstance();
        row(id, name, status, result == null ? none : result, error == null ? none : error);
    }

    abstract void row(String id, @Nullable String name, String status, JsonNode result, JsonNode error)
            throws IOException;

    /** Ends the table and flushes it. The stream stays open. */
    public abstract void finish() throws IOException;

    private static final class Json extends FinalStatesWriter {
        private final JsonGenerator json;
        private final List<String> fields = new ArrayList<>(List.of("termination", "finalState", "accuracy"));

        Json(OutputStream out, List<String> dates) {
            fields.addAll(dates);
            json = JsonMapper.shared().createGenerator(out);
            json.writeStartObject().writeArrayPropertyStart("jobs");
        }

        @Override
        void row(String id, @Nullable String name, String status, JsonNode result, JsonNode error) {
            json.writeStartObject()
                    .writeStringProperty("id", id)
                    .writeStringProperty("name", name)
                    .writeStringProperty("status", status);
            for (String field : fields) {
                json.writeName(field).writeRawValue(text(result.path(field)));
            }
            json.writeName("error").writeRawValue(text(error)).writeEndObject();
        }

        private static String text(JsonNode value) {
            return value.isMissingNode() ? "null" : value.toString();
        }

        @Override
        public void finish() {
            json.writeEndArray().writeEndObject().flush();
        }
    }

    /** The jobs of a batch may differ in time scale, frame and units, so each row names its own. */
    private static final class Csv extends FinalStatesWriter {
        private static final List<String> HEADER =
                List.of(("id,name,status,termination,epoch,time_scale,center,frame,units,x,y,z,vx,vy,vz,"
                                + "estimated_error_m,accuracy_met,error")
                        .split(","));

        private final CsvTable table;
        private final List<String> dates;

        Csv(OutputStream out, List<String> dates) throws IOException {
            this.dates = dates;
            List<String> header = new ArrayList<>(HEADER);
            dates.forEach(date -> header.addAll(List.of(date + "_epoch", date + "_days")));
            table = new CsvTable(out, header);
        }

        @Override
        void row(String id, @Nullable String name, String status, JsonNode result, JsonNode error) throws IOException {
            table.text(id);
            table.text(name);
            table.text(status);
            table.cell(result.path("termination"));
            JsonNode state = result.path("finalState");
            for (String field : List.of("epoch", "timeScale", "center", "frame", "units")) {
                table.cell(state.path(field));
            }
            for (int i = 0; i < 6; i++) {
                table.cell(state.path(i < 3 ? "position" : "velocity").path(i % 3));
            }
            table.cell(result.path("accuracy").path("estimatedErrorM"));
            table.cell(result.path("accuracy").path("met"));
            table.cell(error.path("detail"));
            for (String date : dates) {
                table.cell(result.path(date).path("epoch"));
                table.cell(result.path(date).path("days"));
            }
            table.endRow();
        }

        @Override
        public void finish() throws IOException {
            table.flush();
        }
    }
}
