package dev.apsis.formats.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A CSV table whose text cells stay text in a spreadsheet. */
final class CsvTable {
    /** A formula can start a cell, or follow a character at which spreadsheets in some locales split cells. */
    private static final Pattern FORMULA_START = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])|^(?=[\\t\\r])");

    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private final CSVPrinter printer;

    CsvTable(OutputStream out, List<String> header) throws IOException {
        printer = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), FORMAT);
        printer.printRecord(header);
    }

    void text(@Nullable String text) throws IOException {
        printer.print(text == null ? null : FORMULA_START.matcher(text).replaceAll("$1'"));
    }

    /** One cell as it stands after a comma. */
    static String cellOf(@Nullable String text) {
        return text == null || text.isEmpty()
                ? ""
                : FORMAT.format(FORMULA_START.matcher(text).replaceAll("$1'"));
    }

    /** A string, number or boolean; anything else leaves the cell empty. */
    void cell(JsonNode value) throws IOException {
        if (value.isString()) {
            text(value.stringValue());
        } else {
            printer.print(value.isNumber() || value.isBoolean() ? value.asString() : null);
        }
    }

    void endRow() throws IOException {
        printer.println();
    }

    void flush() throws IOException {
        printer.flush();
    }
}
