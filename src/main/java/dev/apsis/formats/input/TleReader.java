package dev.apsis.formats.input;

import dev.apsis.environment.data.DataException;
import dev.apsis.environment.sgp4.Tle;
import dev.apsis.environment.sgp4.TleLines;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Two-line element sets, each with or without a name above it. A damaged set costs only itself. */
final class TleReader {
    /** What is left of a line of elements that was cut short. */
    private static final Pattern STUMP = Pattern.compile("[12](?: +[A-Z]?\\d+[A-Z]?(?: .*)?)?");

    /** A closing remark is skipped. More text than this below a set is something else, which must not pass unread. */
    private static final int LONGEST_REMARK = 2000;

    private final States states;
    private int remarkLength = -1;
    private @Nullable Field name;
    private @Nullable Field first;

    private TleReader(States states) {
        this.states = states;
    }

    /** Returns the format's name. */
    static String read(String text, States states) {
        TleReader reader = new TleReader(states);
        Lines lines = new Lines(text);
        while (lines.advance()) {
            if (!lines.text().startsWith("#")) {
                reader.take(new Field("", lines.text(), lines.number()));
            }
        }
        reader.endSet();
        reader.dropName();
        return "tle";
    }

    private void take(Field line) {
        String text = line.text();
        if (!isElements(text)) {
            endSet();
            dropName();
            name = line;
            countRemark(line);
        } else if (first != null && !text.startsWith("1 ")) {
            Field above = first;
            states.entry(() -> add(above, line));
            first = null;
            name = null;
            remarkLength = 0;
        } else {
            endSet();
            first = line;
            if (text.startsWith("2 ")) {
                endSet();
            }
        }
    }

    private void countRemark(Field line) {
        if (remarkLength >= 0) {
            remarkLength += line.text().length() + 1;
        }
        if (remarkLength > LONGEST_REMARK) {
            remarkLength = -1;
            states.invalid(
                    StateFileException.malformed(line.line(), "a long text that is no element set stands here."));
        }
    }

    private static boolean isElements(String text) {
        return TleLines.isElementLine(text) || STUMP.matcher(text).matches() || Lines.isMostlyNumbers(text);
    }

    private void add(Field one, Field two) {
        Tle tle;
        try {
            tle = TleLines.read(name == null ? null : name.text(), one.text(), two.text());
        } catch (TleLines.LineException e) {
            throw StateFileException.malformed(
                    (e.line() == 1 ? one : two).line(),
                    "in line " + e.line() + " of " + set(one) + ", " + e.getMessage());
        }
        if (Math.max(one.text().length(), two.text().length()) > TleLines.LENGTH) {
            states.ignored("What follows the checksum in column 69 is not used.");
        }
        String lines =
                one.text().substring(0, TleLines.LENGTH) + "\n" + two.text().substring(0, TleLines.LENGTH);
        states.warnOfMeanElements();
        states.add(new NamedState(
                Objects.requireNonNullElse(tle.name(), String.valueOf(tle.catalogNumber())), Map.of("tle", lines)));
    }

    /** No more lines of the present set will come, so a line that still waits for its partner is a fault. */
    private void endSet() {
        if (first != null) {
            states.invalid(StateFileException.malformed(first.line(), set(first) + " lacks its other line."));
            first = null;
            name = null;
        }
    }

    private void dropName() {
        if (name != null) {
            states.ignored("Line " + name.line() + ", " + DataException.quote(name.text())
                    + ", was skipped: no element set follows it.");
        }
    }

    /** The set by its name, or else by what stands where its catalogue number should. */
    private String set(Field line) {
        List<String> words = Lines.words(line.text());
        String title = name != null ? name.text() : words.get(Math.min(1, words.size() - 1));
        return "the element set " + DataException.quote(title);
    }
}
