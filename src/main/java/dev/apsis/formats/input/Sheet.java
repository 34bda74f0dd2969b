package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The lines of a table once they are split into cells: notes, a header and rows. Files that were joined repeat all
 * three, and each header starts a table with its own notes.
 */
final class Sheet {
    /** A line is a header if it names this many known columns. */
    static final int KNOWN_HEADINGS = 4;

    /** A row of a state has an epoch and six numbers. */
    static final int FEWEST_CELLS = 7;

    private static final Set<String> TOTALS = Set.of("total", "totals", "sum");
    private static final Set<String> MEAN_ELEMENT_KEYS =
            Set.of("bstar", "noradcatid", "meanelementtheory", "meanmotiondot");
    private static final Set<String> OMM_NUMBERS = Set.of(
            "meanmotion",
            "eccentricity",
            "inclination",
            "raofascnode",
            "argofpericenter",
            "meananomaly",
            "bstar",
            "noradcatid");
    private static final Pattern NOTE = Pattern.compile("([^:=,;\\t|]+)[:=,;\\t|][\\s:=,;|]*(.*?)[\\s,;|]*");
    private static final int LONGEST_NOTE = 400;

    private final SheetNumbers numbers;
    private final PhysicalData data;
    private final States states;
    private final Map<Column, Field> notes = new EnumMap<>(Column.class);
    private boolean notesAreUsed;
    private List<String> header = List.of();
    private List<StateTable> tables = List.of();
    private boolean omm;
    private int headers;

    Sheet(char delimiter, PhysicalData data, States states) {
        this.numbers = new SheetNumbers(delimiter, states);
        this.data = data;
        this.states = states;
    }

    static boolean isHeader(List<String> cells) {
        return cells.size() >= KNOWN_HEADINGS
                && cells.stream().noneMatch(Field::isNumber)
                && Heading.countKnown(cells) >= KNOWN_HEADINGS;
    }

    /** Takes a line outside the rows, which may set something for those below it, as {@code # frame: ITRF} does. */
    void remark(String text, int line) {
        states.passOver();
        Matcher parts = NOTE.matcher(text.length() > LONGEST_NOTE ? "" : text.replace("\"", ""));
        if (!parts.matches() || parts.group(2).isEmpty()) {
            return;
        }
        Field note = new Field(parts.group(1).strip(), parts.group(2), line);
        Column column = StateTable.notedBy(note).orElse(null);
        // A title may hold anything, so only a comment names the object, and a list of words sets nothing.
        if (column == null
                || (column == Column.NAME ? !text.contains("#") : note.text().matches(".*[:=,;\\t|].*"))) {
            return;
        }
        if (notesAreUsed) {
            notes.clear();
            notesAreUsed = false;
        }
        notes.put(column, note);
        tables.forEach(table -> table.note(note));
    }

    void header(List<String> labels, int line) {
        states.expect(headers++);
        header = labels;
        omm = isOmm(labels);
        if (omm) {
            tables = List.of();
        } else if (GmatReport.recognises(labels)) {
            tables = GmatReport.tables(labels, line, numbers, data, states);
        } else {
            TableHeader columns = new TableHeader(labels, Heading::of, line, states);
            tables = List.of(new StateTable(columns, List.copyOf(notes.values()), numbers, data, states));
        }
    }

    /** Takes any line below the first header. Empty rows, rules of dashes, comments and totals hold no state. */
    void row(List<String> cells, int line) {
        if (cells.stream().allMatch(cell -> cell.chars().allMatch(c -> c == '-'))) {
            states.passOver();
            return;
        }
        if (TOTALS.contains(cells.get(0).toLowerCase(Locale.ROOT))) {
            states.ignored("Line " + line + " was skipped as a spreadsheet's row of totals.");
        } else if (cells.get(0).startsWith("#")
                && cells.stream().filter(cell -> !cell.isEmpty()).count() < FEWEST_CELLS) {
            remark(String.join(",", cells), line);
        } else if (isHeader(cells)) {
            header(cells, line);
        } else if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            outOfStep(
                    cells.size(),
                    line,
                    "Quote a name that holds the separator, and use semicolons with decimal commas.");
        } else if (omm) {
            meanElements(cells, line);
        } else {
            notesAreUsed = true;
            tables.forEach(table -> table.add(cells, line));
        }
    }

    /** Takes the fault of a row whose cells do not line up with the header. */
    void outOfStep(int cells, int line, String advice) {
        states.invalid(StateFileException.malformed(
                line, "it has " + cells + " fields, but the header has " + header.size() + ". " + advice));
    }

    List<String> labels() {
        return header;
    }

    /** Returns the format's name, given the one that a table of states has. */
    String finish(String plainFormat) {
        numbers.finish();
        return omm ? "omm-csv" : GmatReport.recognises(header) ? "gmat" : plainFormat;
    }

    private void meanElements(List<String> cells, int line) {
        OrbitMessage message = new OrbitMessage(line, data, states);
        for (int i = 0; i < Math.min(header.size(), cells.size()); i++) {
            Field field = new Field(header.get(i), cells.get(i), line);
            message.put(OMM_NUMBERS.contains(Field.key(field.label())) ? numbers.plain(field) : field);
        }
        message.finish("omm");
    }

    /** Any sign of SGP4 will do: mean elements must never pass for osculating ones. */
    private static boolean isOmm(List<String> labels) {
        Set<String> keys = labels.stream().map(Field::key).collect(Collectors.toSet());
        return keys.contains("bstar")
                || (keys.contains("meanmotion") && !Collections.disjoint(keys, MEAN_ELEMENT_KEYS));
    }
}
