package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import java.io.FilterReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Tables as spreadsheets save them: finds the header and the separator, and hands on the rows. */
final class CsvReader {
    private static final String DELIMITERS = ",;\t|";
    private static final int LONGEST_HEADER = 5000;
    private static final int LONGEST_ROW = 200_000;

    /** Counting ahead only saves time, so it ends where the reading itself would have met a limit. */
    private static final int COUNTED_LINES = 400_000;

    private CsvReader() {}

    static boolean recognises(String line) {
        return delimiter(line) != 0;
    }

    /** Returns the format's name. */
    static String read(String text, PhysicalData data, States states) {
        Lines lines = new Lines(text);
        while (lines.advance() && !recognises(lines.text())) {
            // The separator must be known before the lines above the header are read.
            continue;
        }
        char delimiter = delimiter(lines.text());
        countRows(text, lines, delimiter, states);
        Sheet sheet = new Sheet(delimiter, data, states);
        Lines above = new Lines(text);
        while (above.advance() && above.number() < lines.number()) {
            sheet.remark(above.text(), above.number());
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
        int line = lines.number();
        try (RowLimit in = new RowLimit(text, lines.offset());
                CSVParser parser = format.parse(in)) {
            Iterator<CSVRecord> records = parser.iterator();
            sheet.header(records.next().toList(), line);
            while (true) {
                line = lines.number() + (int) parser.getCurrentLineNumber();
                in.startRow();
                if (!records.hasNext()) {
                    break;
                }
                sheet.row(records.next().toList(), line);
            }
            return sheet.finish("csv");
        } catch (IOException | UncheckedIOException e) {
            throw StateFileException.malformed(
                    line, "a quotation mark is misplaced or left open, or the row has no end.");
        }
    }

    /** Counts the lines that can only be rows of data: those with a digit and at least seven fields. */
    private static void countRows(String text, Lines header, char delimiter, States states) {
        Lines lines = new Lines(text);
        int rows = 0;
        while (lines.advance() && lines.number() < COUNTED_LINES) {
            String line = lines.text();
            if (lines.number() > header.number()
                    && !line.startsWith("#")
                    && !line.equals(header.text())
                    && line.chars().anyMatch(Character::isDigit)
                    && line.chars().filter(c -> c == delimiter).count() >= Sheet.FEWEST_CELLS - 1) {
                states.expect(++rows);
            }
        }
    }

    /** The separator that parts a line into the most known headings, if at least four; else zero. */
    private static char delimiter(String line) {
        char best = 0;
        long most = Sheet.KNOWN_HEADINGS - 1;
        for (char delimiter : line.length() > LONGEST_HEADER ? new char[0] : DELIMITERS.toCharArray()) {
            long known = Heading.countKnown(Arrays.stream(line.split(Pattern.quote(String.valueOf(delimiter))))
                    .map(label -> label.replace("\"", "").strip())
                    .toList());
            if (known > most) {
                most = known;
                best = delimiter;
            }
        }
        return best;
    }

    /** Stops a row that never ends before it fills the heap with fields. */
    private static final class RowLimit extends FilterReader {
        private long read;

        RowLimit(String text, int offset) throws IOException {
            super(new StringReader(text));
            in.skip(offset);
        }

        void startRow() {
            read = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            read += length;
            if (read > LONGEST_ROW) {
                throw new IOException("The row is too long");
            }
            return super.read(buffer, offset, length);
        }
    }
}
