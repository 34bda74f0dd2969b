package dev.apsis.jobs;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes the PostgreSQL regular expression that finds a text in any letter case. ILIKE would follow the database's
 * locale, and that of the embedded server knows only ASCII.
 */
final class NamePattern {
    private static final int SIGMA = 'σ';

    /** No change of case leads to this form of sigma, which ends a word. */
    private static final int FINAL_SIGMA = 'ς';

    private NamePattern() {}

    /** Every character is written as an escape, so none has a meaning in the expression. */
    static String containing(String text) {
        return text.codePoints().mapToObj(NamePattern::anyCase).collect(Collectors.joining());
    }

    private static String anyCase(int letter) {
        int upper = Character.toUpperCase(letter);
        int lower = Character.toLowerCase(upper);
        return IntStream.of(letter, upper, lower, Character.toTitleCase(letter), lower == SIGMA ? FINAL_SIGMA : lower)
                .distinct()
                .mapToObj(form -> String.format(Locale.ROOT, "\\U%08X", form))
                .collect(Collectors.joining("", "[", "]"));
    }
}
