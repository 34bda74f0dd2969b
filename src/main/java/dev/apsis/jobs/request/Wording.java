package dev.apsis.jobs.request;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Wording for messages: what a user wrote, and what was probably meant. */
final class Wording {
    private static final int MAX_QUOTED = 60;

    private Wording() {}

    /** A user's text in quotes, cut to a length that suits a message. */
    static String quote(String text) {
        boolean cut = text.codePointCount(0, text.length()) > MAX_QUOTED;
        return '"' + (cut ? text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "..." : text) + '"';
    }

    /** Whether PostgreSQL refuses this code point in text. */
    static boolean unstorable(int codePoint) {
        return codePoint == 0 || Character.getType(codePoint) == Character.SURROGATE;
    }

    /** A name from a file, cut to a length and freed of what cannot be stored. */
    static @Nullable String storable(@Nullable String name, int maxLength) {
        if (name == null) {
            return null;
        }
        int[] kept =
                name.codePoints().filter(c -> !unstorable(c)).limit(maxLength).toArray();
        return new String(kept, 0, kept.length);
    }

    /** A number to six digits at most. */
    static String figure(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return Math.abs(value) < 1e10 && Math.abs(value) >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    }

    /** An estimate, to one digit. */
    static String roughly(double value) {
        return new BigDecimal(value, new MathContext(1)).toPlainString();
    }

    /** A reason with a full stop, whether or not it came with one. */
    static String sentence(String reason) {
        return reason.endsWith(".") ? reason : reason + ".";
    }

    /** Such as "a, b or c". */
    static String either(Collection<String> names) {
        List<String> list = List.copyOf(names);
        int last = list.size() - 1;
        return last < 1 ? String.join("", list) : String.join(", ", list.subList(0, last)) + " or " + list.get(last);
    }

    /** The known name most like the given one, whatever its case and separators. */
    static String nearest(String given, Collection<String> known) {
        String word = letters(given.substring(0, Math.min(given.length(), MAX_QUOTED)));
        String nearest = "";
        double least = Double.POSITIVE_INFINITY;
        for (String name : known) {
            String candidate = letters(name);
            double unlikeness = (double) edits(word, candidate) / Math.max(word.length(), candidate.length());
            // An abbreviation, or a name without its unit, is nearer than its count of edits says.
            if (!word.isEmpty() && (candidate.startsWith(word) || word.startsWith(candidate))) {
                unlikeness /= 2;
            }
            if (unlikeness < least) {
                least = unlikeness;
                nearest = name;
            }
        }
        return nearest;
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
    }

    /** Levenshtein's distance. */
    private static int edits(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[b.length()];
    }
}
