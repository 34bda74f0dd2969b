package dev.apsis.formats.output;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Users' text in formats that know only printable ASCII. */
final class AsciiText {
    /** A line of an OEM has at most 254 characters, with its keyword. */
    private static final int LONGEST = 200;

    private AsciiText() {}

    /** One line, without accents and without the square brackets that mark a unit in CCSDS. */
    static String of(@Nullable String text) {
        String value = Normalizer.normalize(text == null ? "" : text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("\\s+", " ")
                .replaceAll("[^ -~]", "?")
                .replace('[', '(')
                .replace(']', ')')
                .strip();
        return value.isEmpty() ? "UNKNOWN" : value.substring(0, Math.min(value.length(), LONGEST));
    }
}
