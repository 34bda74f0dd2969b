package dev.apsis.formats.input;

import dev.apsis.environment.data.DataException;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/**
 * One value of a file, as it was written.
 *
 * @param label what the file calls it
 * @param unit empty if the file gives none
 */
record Field(String label, String text, String unit, int line) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][+-]?\\d{1,4})?");
    private static final int LONGEST_NUMBER = 80;

    Field(String label, String text, int line) {
        this(label, text, "", line);
    }

    /** A name without its case, spaces and punctuation, so that {@code X_DOT} and {@code x dot} are one. */
    static String key(String name) {
        StringBuilder key = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                key.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return key.toString();
    }

    static boolean isNumber(String text) {
        return text.length() <= LONGEST_NUMBER && NUMBER.matcher(text).matches();
    }

    String key() {
        return key(text);
    }

    Field with(String newText) {
        return new Field(label, newText, unit, line);
    }

    /** A finite number with a decimal point, whose exponent may be Fortran's D. */
    double number() {
        String plain = text.replace('\u2212', '-');
        double value =
                isNumber(plain) ? Double.parseDouble(plain.replace('D', 'e').replace('d', 'e')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw malformed("is not a number.");
        }
        return value;
    }

    /** Half a unit of a number's last digit: how far rounding may have moved it. */
    double rounding() {
        BigDecimal digits =
                new BigDecimal(text.replace('\u2212', '-').replace('D', 'e').replace('d', 'e'));
        return digits.ulp().doubleValue() / 2;
    }

    StateFileException malformed(String cause) {
        return StateFileException.malformed(line, subject() + cause);
    }

    StateFileException invalid(String cause) {
        return StateFileException.invalid(line, subject() + cause);
    }

    private String subject() {
        return "the value " + DataException.quote(text) + " of " + DataException.quote(label) + " ";
    }
}
