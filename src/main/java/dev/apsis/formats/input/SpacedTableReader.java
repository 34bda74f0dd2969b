package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tables whose columns only blanks separate, as GMAT's and STK's reports and many scripts write them. */
final class SpacedTableReader {
    private static final int LONGEST_HEADER = 5000;

    /** A word with the unit in brackets that may follow it, as in {@code x (km)}. */
    private static final Pattern LABEL = Pattern.compile("\\S+(?: ?(?:\\([^()]*\\)|\\[[^\\[\\]]*\\]))?");

    private static final String DATE = "\\d{1,2}[ -][A-Za-z]{3}[ -]\\d{4}|\\d{4}[-/](?:\\d\\d?|[A-Za-z]{3})[-/]\\d\\d?";
    private static final String TIME = "(?:[T ] ?\\d\\d?:\\S+)?";
    private static final String SCALE = "(?: (?:UTC|TAI|TT|TDB|GPS))?";
    private static final String WORD = "\"[^\"]*\"|\\S+";
    private static final Pattern CELL = Pattern.compile("(?:" + DATE + ")" + TIME + "(?!\\S)|" + WORD);
    private static final Pattern CELL_WITH_SCALE =
            Pattern.compile("(?:" + DATE + ")" + TIME + SCALE + "(?!\\S)|" + WORD);
    private static final Pattern CELL_WITHOUT_TIME = Pattern.compile("(?:" + DATE + ")(?!\\S)|" + WORD);

    /** Where a name holds blanks, the columns must be set apart by more than one. */
    private static final Pattern WIDE_CELL = Pattern.compile("\\S++(?: \\S++)*+");

    /** An STK report names its frame only in its title. */
    private static final Pattern STK_TITLE = Pattern.compile(":\\s{1,9}(\\w{1,40}) Position & Velocity$");

    private SpacedTableReader() {}

    /** Short words can be headings by chance, so nearly a whole state must be named. */
    static boolean recognises(String line) {
        if (line.length() > LONGEST_HEADER || Lines.words(line).stream().anyMatch(Field::isNumber)) {
            return false;
        }
        List<String> labels = labels(line);
        return Sheet.isHeader(labels)
                && (GmatReport.recognises(labels) || Heading.countKnown(labels) >= Sheet.FEWEST_CELLS - 1);
    }

    /** Returns the format's name. Of several lines above the rows that look like headers, the last is the header. */
    static String read(String text, PhysicalData data, States states) {
        Sheet sheet = new Sheet(' ', data, states);
        Lines lines = new Lines(text);
        Field header = null;
        while (lines.advance()) {
            String line = lines.text();
            if (recognises(line)) {
                states.passOver();
                header = new Field("", line, lines.number());
            } else if (isComment(line) || (header == null && sheet.labels().isEmpty())) {
                Matcher title = STK_TITLE.matcher(line);
                sheet.remark(title.find() ? "frame: " + stkFrame(title.group(1)) : line, lines.number());
            } else {
                if (header != null) {
                    sheet.header(labels(header.text()), header.line());
                    header = null;
                }
                row(sheet, line, lines.number());
            }
        }
        return sheet.finish("table");
    }

    private static String stkFrame(String name) {
        return switch (name) {
            case "Fixed" -> Frame.ITRF.name();
            case "Inertial" -> Heading.SOME_INERTIAL;
            default -> name;
        };
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("%");
    }

    private static List<String> labels(String line) {
        String bare = isComment(line) ? line.substring(1) : line;
        List<String> words = split(LABEL, bare);
        List<String> wide = split(WIDE_CELL, bare);
        return Heading.countKnown(wide) >= Heading.countKnown(words) ? wide : words;
    }

    /** No cell can be empty, so a row is read only if some way to split it gives a cell for each heading. */
    private static void row(Sheet sheet, String line, int number) {
        if (line.chars().allMatch(c -> c == '-' || c == '=' || c <= ' ')) {
            return;
        }
        for (Pattern cell : List.of(CELL, CELL_WITH_SCALE, CELL_WITHOUT_TIME, WIDE_CELL)) {
            List<String> cells = split(cell, line);
            if (cells.size() == sheet.labels().size()) {
                sheet.row(cells, number);
                return;
            }
        }
        if (line.chars().noneMatch(Character::isDigit)) {
            // It may be a row of units, without which the rest would be misread.
            throw StateFileException.malformed(number, "it has no numbers, and not a word for each heading.");
        }
        sheet.outOfStep(split(CELL, line).size(), number, "Fill every column, and quote a name that holds blanks.");
    }

    private static List<String> split(Pattern cell, String line) {
        return cell.matcher(line)
                .results()
                .map(found -> found.group().replace("\"", ""))
                .toList();
    }
}
