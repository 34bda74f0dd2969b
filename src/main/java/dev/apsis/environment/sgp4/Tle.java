package dev.apsis.environment.sgp4;

import dev.apsis.environment.data.DataException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A two-line element set: mean elements that have meaning only through SGP4. Angles are in degrees.
 *
 * @param catalogNumber Alpha-5 numbers are given in full: A0001 is 100001
 * @param day of the year in UTC, from 1, with its fraction
 * @param meanMotion revolutions a day
 * @param bStar the drag term, per Earth radius
 * @param lines the two lines, as they should be written
 */
public record Tle(
        @Nullable String name,
        int catalogNumber,
        int year,
        BigDecimal day,
        double meanMotion,
        double eccentricity,
        double inclination,
        double raan,
        double argPerigee,
        double meanAnomaly,
        double bStar,
        String lines) {
    /** The first digit of a catalogue number. Alpha-5 leaves out I and O. */
    public static final String LEADING_DIGITS = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";

    private static final int LENGTH = 69;
    private static final Pattern NUMBER = Pattern.compile("[0-9A-HJ-NP-Z ][0-9 ]{3}\\d");
    private static final Pattern DECIMAL = Pattern.compile(" *\\d+\\.\\d+ *");
    private static final Pattern DIGITS = Pattern.compile(" *\\d+");
    private static final Pattern EXPONENTIAL = Pattern.compile("[ +-][ \\d]{5}[ 0+-][ \\d]");
    private static final Pattern ELEMENT_LINE = Pattern.compile("[12] +[0-9A-Z]{1,5}[A-Z]? .*\\d\\.\\d{4}.*");

    /** A fault in one line of a set. */
    public static final class LineException extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;
        private final int line;

        LineException(int line, String cause) {
            super(cause);
            this.line = line;
        }

        /** 1 or 2. */
        public int line() {
            return line;
        }
    }

    /**
     * Reads two lines, or a name and two lines.
     *
     * @throws DataException with the line and the cause
     */
    public static Tle parse(String text) {
        List<String> lines = text.replace("\uFEFF", "")
                .lines()
                .map(Tle::tidy)
                .filter(line -> !line.isEmpty())
                .limit(4)
                .toList();
        if (lines.size() < 2 || lines.size() > 3) {
            throw new DataException("A TLE is two lines, or a name and two lines, with \\n between them. "
                    + (lines.size() > 3 ? "For several sets, post the file to /batches." : "This has fewer."));
        }
        int first = lines.size() - 2;
        try {
            return of(first == 0 ? null : lines.get(0), lines.get(first), lines.get(first + 1));
        } catch (LineException e) {
            throw new DataException("Line " + e.line() + " of the TLE: " + e.getMessage());
        }
    }

    /** A line without padding, and with the no-break spaces of a web page made plain. */
    private static String tidy(String line) {
        return line.replace('\u00A0', ' ').strip();
    }

    /** Whether a trimmed line is meant as one of the two lines of elements, sound or not. */
    public static boolean isElementLine(String line) {
        return line.length() > 24
                && line.length() < 200
                && ELEMENT_LINE.matcher(line).matches();
    }

    /**
     * Reads trimmed lines.
     *
     * @throws LineException if one of the two is damaged
     */
    public static Tle of(@Nullable String title, String first, String second) {
        Line one = new Line(1, first);
        Line two = new Line(2, second);
        int number = one.catalogNumber();
        if (two.catalogNumber() != number) {
            throw two.fault("it is for satellite " + two.catalogNumber() + ", but line 1 is for " + number + ".");
        }
        int shortYear =
                Integer.parseInt(one.field(19, 20, DIGITS, "epoch's year").strip());
        int year = shortYear + (shortYear < 57 ? 2000 : 1900);
        BigDecimal day =
                new BigDecimal(one.field(21, 32, DECIMAL, "epoch's day").strip());
        if (day.intValue() > LocalDate.ofYearDay(year, 1).lengthOfYear() + 1) {
            throw one.fault(year + " has no day " + day.intValue() + ".");
        }
        if (first.charAt(62) == '4') {
            throw one.fault("its ephemeris type is 4, for SGP4-XP, which SGP4 would misread.");
        }
        double meanMotion = two.decimal(53, 63, "mean motion", 100);
        if (meanMotion == 0) {
            throw two.fault("the mean motion is zero.");
        }
        String name = title == null
                ? null
                : title.startsWith("0 ") ? title.substring(2).strip() : title;
        return new Tle(
                name,
                number,
                year,
                day,
                meanMotion,
                Double.parseDouble(
                        "0." + two.field(27, 33, DIGITS, "eccentricity").replace(' ', '0')),
                two.decimal(9, 16, "inclination", 180),
                two.decimal(18, 25, "right ascension of the node", 360),
                two.decimal(35, 42, "argument of perigee", 360),
                two.decimal(44, 51, "mean anomaly", 360),
                one.exponential(54, "drag term"),
                first + "\n" + second);
    }

    /** The last digit of the sum of the first 68 columns' digits, with a minus sign counted as 1. */
    public static int checksum(CharSequence line) {
        int sum = 0;
        for (int i = 0; i < LENGTH - 1; i++) {
            char c = line.charAt(i);
            sum += c == '-' ? 1 : c >= '0' && c <= '9' ? c - '0' : 0;
        }
        return sum % 10;
    }

    /** Columns count from 1, as in the format's description. */
    private record Line(int number, String text) {
        Line {
            if (!text.startsWith(number + " ")) {
                throw new LineException(number, "it must begin with \"" + number + " \".");
            }
            if (text.length() != LENGTH) {
                throw new LineException(
                        number,
                        "it has " + text.length() + " characters, and must have 69, the last "
                                + "being the checksum. Columns matter, so runs of spaces must be kept.");
            }
            if (text.charAt(LENGTH - 1) - '0' != checksum(text)) {
                throw new LineException(
                        number,
                        "its checksum is " + DataException.quote(text.substring(LENGTH - 1)) + " but its digits give "
                                + checksum(text) + ", so it has been altered or damaged.");
            }
        }

        int catalogNumber() {
            String digits = field(3, 7, NUMBER, "catalogue number").replace(' ', '0');
            return LEADING_DIGITS.indexOf(digits.charAt(0)) * 10_000 + Integer.parseInt(digits.substring(1));
        }

        double decimal(int from, int to, String what, double limit) {
            double value = Double.parseDouble(field(from, to, DECIMAL, what));
            if (value > limit) {
                throw fault("the " + what + ", " + value + ", is above " + (int) limit + ".");
            }
            return value;
        }

        /** -11606-4 stands for -0.11606e-4. */
        double exponential(int from, String what) {
            String f = field(from, from + 7, EXPONENTIAL, what).replace(' ', '0');
            return Double.parseDouble(f.charAt(0) + "." + f.substring(1, 6) + "e" + f.substring(6));
        }

        String field(int from, int to, Pattern form, String what) {
            String field = text.substring(from - 1, to);
            if (!form.matcher(field).matches() || text.charAt(from - 2) != ' ' && from != 21) {
                throw fault("columns " + from + " to " + to + " must hold the " + what + ", not "
                        + DataException.quote(field) + ".");
            }
            return field;
        }

        LineException fault(String cause) {
            return new LineException(number, cause);
        }
    }
}
