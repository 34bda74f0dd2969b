package dev.apsis.formats.input;

import dev.apsis.environment.data.DataException;
import dev.apsis.environment.sgp4.Tle;

/** Two-line element sets, each with or without a name above it. */
final class TleReader {
    private TleReader() {}

    /** Returns the format's name. */
    static String read(String text, States states) {
        Lines lines = new Lines(text);
        String name = null;
        int nameLine = 0;
        boolean first = true;
        while (lines.advance()) {
            String line = lines.text();
            if (line.startsWith("#")) {
                continue;
            }
            if (!Tle.isElementLine(line)) {
                if (name != null && !first) {
                    throw orphan(nameLine, name);
                } else if (name != null) {
                    states.ignored("The text above the first element set was skipped.");
                }
                name = line;
                nameLine = lines.number();
                continue;
            }
            int[] numbers = {lines.number(), 0};
            if (line.startsWith("2") || !lines.advance()) {
                throw StateFileException.malformed(numbers[0], "this element set lacks its other line.");
            }
            numbers[1] = lines.number();
            try {
                Tle tle = Tle.of(name, line, lines.text());
                states.add(tle.name(), tle);
            } catch (Tle.LineException e) {
                throw StateFileException.malformed(
                        numbers[e.line() - 1], "in line " + e.line() + " of an element set, " + e.getMessage());
            }
            name = null;
            first = false;
        }
        if (name != null) {
            throw orphan(nameLine, name);
        }
        return "tle";
    }

    private static StateFileException orphan(int line, String name) {
        return StateFileException.malformed(line, DataException.quote(name) + " is not followed by an element set.");
    }
}
