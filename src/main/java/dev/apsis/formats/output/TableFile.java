package dev.apsis.formats.output;

import dev.apsis.environment.time.EpochWriter;
import dev.apsis.formats.output.RowView.Column;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An ephemeris in any representation as JSON or CSV, in the order of travel. */
final class TableFile implements Download {
    private final Rows states;
    private final RowView view;
    private final Layout layout;

    /**
     * The fixed text of a table. A row is its start, the epoch, each number after its own lead-in, and its end.
     *
     * @param between what separates two rows
     * @param leadIns one for the seconds, and one for each column
     * @param absent what stands for a value that does not exist
     */
    private record Layout(
            String head,
            String between,
            String rowStart,
            List<String> leadIns,
            String rowEnd,
            String absent,
            String tail) {}

    TableFile(Ephemeris ephemeris, RowView view, EphemerisOptions options) {
        this.view = view;
        states = ephemeris.states();
        layout = options.format() == EphemerisFormat.JSON
                ? json(view)
                : csv(view, options.metadata() ? metadata(view.presentation(), ephemeris.subject(), options) : "");
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        byte[] firstStart = TextOutput.bytes(layout.rowStart());
        byte[] laterStart = TextOutput.bytes(layout.between() + layout.rowStart());
        byte[][] leadIns = layout.leadIns().stream().map(TextOutput::bytes).toArray(byte[][]::new);
        byte[] rowEnd = TextOutput.bytes(layout.rowEnd());
        EpochWriter epochs = view.presentation().epochs();
        double[] stored = new double[Ephemeris.STATE_WIDTH];
        double[] row = new double[Math.max(6, leadIns.length)];

        TextOutput text = new TextOutput(out).text(layout.head());
        long count = states.count();
        for (long index = 0; index < count; index++) {
            states.read(index, stored);
            System.arraycopy(stored, 1, row, 0, 6);
            view.convert(stored[0], row);
            text.text(index == 0 ? firstStart : laterStart).epoch(epochs, stored[0]);
            text.text(leadIns[0]).number(stored[0]);
            for (int i = 1; i < leadIns.length; i++) {
                text.text(leadIns[i]);
                if (Double.isNaN(row[i - 1]) && view.hasGaps()) {
                    text.text(layout.absent());
                } else {
                    text.number(row[i - 1]);
                }
            }
            text.text(rowEnd);
        }
        text.text(layout.tail()).flush();
    }

    private static Layout json(RowView view) {
        List<String> leadIns = new ArrayList<>(List.of("\",\"seconds\":"));
        Column previous = Column.plain("seconds", "seconds");
        for (Column column : view.columns()) {
            String field = column.field().isEmpty() ? "" : "\"" + column.field() + "\":";
            boolean sameGroup = column.group().equals(previous.group());
            leadIns.add((sameGroup ? "," : closing(previous) + "," + opening(column)) + field);
            previous = column;
        }
        String head = "{" + view.presentation().jsonFields() + ",\"states\":[\n";
        return new Layout(head, ",\n", "{\"epoch\":\"", leadIns, closing(previous) + "}", "null", "\n]}\n");
    }

    private static String opening(Column first) {
        return first.group().isEmpty()
                ? ""
                : "\"" + first.group() + "\":" + (first.field().isEmpty() ? "[" : "{");
    }

    private static String closing(Column last) {
        return last.group().isEmpty() ? "" : last.field().isEmpty() ? "]" : "}";
    }

    private static Layout csv(RowView view, String preamble) {
        String head = preamble + view.presentation().epochHeading() + ",seconds,"
                + view.columns().stream().map(Column::heading).collect(Collectors.joining(",")) + "\n";
        return new Layout(head, "", "", Collections.nCopies(1 + view.columns().size(), ","), "\n", "", "");
    }

    private static String metadata(Presentation shown, Subject subject, EphemerisOptions options) {
        Observer station = options.station();
        return line("name", subject.name())
                + line("designator", subject.designator())
                + line("center", shown.origin().label())
                + line("frame", shown.frame().name())
                + line("time_scale", shown.timeScale().name())
                + (station == null
                        ? ""
                        : line(
                                "station",
                                "latitude " + station.latitudeDeg() + " deg longitude " + station.longitudeDeg()
                                        + " deg height " + station.heightM() + " m"));
    }

    /** A value holds nothing at which a spreadsheet would start another cell, so none of it can become a formula. */
    private static String line(String key, @Nullable String value) {
        return value == null
                ? ""
                : "# " + key + ": "
                        + value.replaceAll("[\\s,;\"\\p{Cc}\\p{Zl}\\p{Zp}]+", " ")
                                .strip() + "\n";
    }
}
