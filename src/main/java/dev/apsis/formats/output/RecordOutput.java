package dev.apsis.formats.output;

import dev.apsis.environment.time.EpochWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;

/** Streams records as the objects of a JSON list or the lines of a CSV, so that a table is described once for both. */
final class RecordOutput {
    private final boolean csv;
    private final TextOutput out;
    private boolean started;
    private boolean rowStarted;

    RecordOutput(boolean csv, OutputStream out) {
        this.csv = csv;
        this.out = new TextOutput(out);
    }

    boolean csv() {
        return csv;
    }

    /**
     * @param jsonFields those that stand before the list, or an empty text
     * @param headings the CSV's columns
     */
    void head(String jsonFields, String listName, List<String> headings) throws IOException {
        out.text(
                csv
                        ? String.join(",", headings) + "\n"
                        : "{" + jsonFields + (jsonFields.isEmpty() ? "" : ",") + "\"" + listName + "\":[\n");
    }

    /** Users' text as it stands in this format. Many records share it, so it is encoded once. */
    byte[] encode(@Nullable String text) {
        return TextOutput.bytes(
                csv
                        ? CsvTable.cellOf(text)
                        : text == null
                                ? "null"
                                : JsonNodeFactory.instance.stringNode(text).toString());
    }

    void text(String field, byte[] encoded) throws IOException {
        begin(field).text(encoded);
    }

    void epoch(EpochWriter epochs, double seconds) throws IOException {
        begin("epoch");
        if (csv) {
            out.epoch(epochs, seconds);
        } else {
            out.ascii('"').epoch(epochs, seconds).ascii('"');
        }
    }

    /** A value that is not finite is null, or an empty cell. */
    void number(String field, double value) throws IOException {
        begin(field);
        if (Double.isFinite(value)) {
            out.number(value);
        } else if (!csv) {
            out.text("null");
        }
    }

    /** As {@link #number}, but JSON has no field for NaN. */
    void optional(String field, double value) throws IOException {
        if (csv || !Double.isNaN(value)) {
            number(field, value);
        }
    }

    /** Three numbers: an array, or three cells. */
    void vector(String field, double[] values, int offset) throws IOException {
        begin(field);
        numbers(values, offset, 3);
    }

    /** A symmetric matrix: all its rows, or the cells of its lower triangle by rows. */
    void symmetric(String field, double[][] matrix) throws IOException {
        begin(field).text(csv ? "" : "[");
        for (int i = 0; i < matrix.length; i++) {
            out.text(i > 0 ? "," : "");
            numbers(matrix[i], 0, csv ? i + 1 : matrix.length);
        }
        out.text(csv ? "" : "]");
    }

    void endRecord() throws IOException {
        out.ascii(csv ? '\n' : '}');
        started = true;
        rowStarted = false;
    }

    /** Ends the table and flushes it. The stream stays open. */
    void finish() throws IOException {
        out.text(csv ? "" : "\n]}\n").flush();
    }

    private void numbers(double[] values, int offset, int count) throws IOException {
        if (!csv) {
            out.ascii('[');
        }
        for (int i = 0; i < count; i++) {
            (i > 0 ? out.ascii(',') : out).number(values[offset + i]);
        }
        if (!csv) {
            out.ascii(']');
        }
    }

    private TextOutput begin(String field) throws IOException {
        if (rowStarted) {
            out.ascii(',');
        } else if (!csv) {
            out.text(started ? ",\n{" : "{");
        }
        rowStarted = true;
        return csv ? out : out.ascii('"').text(field).ascii('"').ascii(':');
    }
}
