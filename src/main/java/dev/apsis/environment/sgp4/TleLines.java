package dev.apsis.environment.sgp4;

import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.data.DataException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes the columns of a two-line element set. Columns count from 1, as in the format's description. */
public final class TleLines {
    public static final int LENGTH = 69;

    /** The first digit of a catalogue number. Alpha-5 leaves out I and O. */
    private static final String LEADING_DIGITS = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";

    private static final Pattern NUMBER = Pattern.compile("[0-9A-HJ-NP-Z ][0-9 ]{3}\\d");
    private static final Pattern DECIMAL = Pattern.compile(" *\\d+\\.\\d+ *");
    private static final Pattern DIGITS = Pattern.compile(" *\\d+");
    private static final Pattern EXPONENTIAL = Pattern.compile("[ +-][ \\d]{5}[ 0+-][ \\d]|[ +\\-\\d]\\d{4}-[1-9]\\d");
    private static final Pattern ELEMENT_LINE = Pattern.compile("[12] +[0-9A-Z]{1,5}[A-Z]? .*\\d\\.\\d{4}.*");
    private static final Pattern SHORT_DESIGNATOR = Pattern.compile("(\\d\\d)([ \\d]{2}\\d) {0,2}([A-Z]{1,3}) *");
    private static final Pattern DESIGNATOR = Pattern.compile("\\d\\d(\\d\\d)-(\\d{3}[A-Z]{1,3})");
    private static final BigDecimal DAY = BigDecimal.valueOf((long) Constants.DAY_S);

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

    private TleLines() {}

    /** Whether a trimmed line is meant as one of the two lines of elements, sound or not. */
    public static boolean isElementLine(String line) {
        return line.length() > 24
                && line.length() < 200
                && ELEMENT_LINE.matcher(line).matches();
    }

    /**
     * Reads trimmed lines. What follows the checksum after a blank is passed over.
     *
     * @throws LineException if one of the two is damaged
     */
    public static Tle read(@Nullable String title, String first, String second) {
        Line one = new Line(1, first);
        Line two = new Line(2, second);
        int number = one.catalogNumber();
        if (two.catalogNumber() != number) {
            throw two.fault("it is for satellite " + two.catalogNumber() + ", but line 1 is for " + number + ".");
        }
        int year = fullYear(one.field(19, 20, DIGITS, "epoch's year").strip());
        BigDecimal day =
                new BigDecimal(one.field(21, 32, DECIMAL, "epoch's day").strip());
        LocalDate newYear = LocalDate.ofYearDay(year, 1);
        if (day.doubleValue() >= newYear.lengthOfYear() + 2) {
            throw one.fault(year + " has no day " + day.longValue() + ".");
        }
        if (first.charAt(62) == '4') {
            throw one.fault("its ephemeris type is 4, for SGP4-XP, which SGP4 would misread.");
        }
        double meanMotion = two.decimal(53, 63, "mean motion", 100);
        if (meanMotion == 0) {
            throw two.fault("the mean motion is zero.");
        }
        return new Tle(
                title != null && title.startsWith("0 ") ? title.substring(2).strip() : title,
                designator(first.substring(9, 17)),
                number,
                newYear.plusDays(day.intValue() - 1L),
                day.remainder(BigDecimal.ONE).multiply(DAY),
                meanMotion,
                Double.parseDouble(
                        "0." + two.field(27, 33, DIGITS, "eccentricity").replace(' ', '0')),
                two.decimal(9, 16, "inclination", 180),
                two.decimal(18, 25, "right ascension of the node", 360),
                two.decimal(35, 42, "argument of perigee", 360),
                two.decimal(44, 51, "mean anomaly", 360),
                one.exponential(54, "drag term"));
    }

    /**
     * The two lines, whose columns round an OMM by some metres at most. The mean motion's derivatives play no part in
     * SGP4 and are left as zero, and so is a catalogue number that Alpha-5 cannot hold.
     */
    public static String write(Tle tle) {
        int leading = tle.catalogNumber() / 10_000;
        String number = leading < LEADING_DIGITS.length()
                ? LEADING_DIGITS.charAt(leading) + padded(tle.catalogNumber() % 10_000, 4)
                : "00000";
        Matcher designator = DESIGNATOR.matcher(String.valueOf(tle.designator()));
        String launch = designator.matches() ? designator.group(1) + designator.group(2) : "";
        String first = "1 " + number + "U " + launch + " ".repeat(9 - launch.length()) + epoch(tle)
                + "  .00000000  00000-0 " + exponential(tle.bStar()) + " 0    0";
        String second = "2 " + number + " " + fixed(tle.inclination(), 8, 4) + " " + fixed(tle.raan(), 8, 4) + " "
                + padded(Math.round(tle.eccentricity() * 1e7), 7) + " " + fixed(tle.argPerigee(), 8, 4) + " "
                + fixed(tle.meanAnomaly(), 8, 4) + " " + fixed(tle.meanMotion(), 11, 8) + "    0";
        return first + checksum(first) + "\n" + second + checksum(second);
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

    private static int fullYear(String twoDigits) {
        return Tle.FIRST_YEAR + Math.floorMod(Integer.parseInt(twoDigits) - Tle.FIRST_YEAR, 100);
    }

    private static @Nullable String designator(String columns) {
        Matcher parts = SHORT_DESIGNATOR.matcher(columns);
        return parts.matches()
                ? fullYear(parts.group(1)) + "-" + parts.group(2).replace(' ', '0') + parts.group(3)
                : null;
    }

    /** YYDDD.DDDDDDDD. An epoch that rounds up to the new year is written as the day after the old year's last. */
    private static String epoch(Tle tle) {
        String day = tle.secondOfDay()
                .divide(DAY, 8, RoundingMode.HALF_UP)
                .add(BigDecimal.valueOf(tle.date().getDayOfYear()))
                .toPlainString();
        return padded(tle.date().getYear() % 100, 2) + "0".repeat(12 - day.length()) + day;
    }

    private static String exponential(double value) {
        BigDecimal size = new BigDecimal(Math.abs(value), new MathContext(5));
        int exponent = Math.max(size.precision() - size.scale(), -9);
        long digits = Math.round(size.movePointRight(5 - exponent).doubleValue());
        return digits == 0
                ? " 00000+0"
                : (value < 0 ? "-" : " ") + padded(digits, 5) + (exponent < 0 ? "-" : "+") + Math.abs(exponent);
    }

    private static String fixed(double value, int width, int decimals) {
        String text = BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    private static String padded(long value, int width) {
        String text = Long.toString(value);
        return "0".repeat(Math.max(0, width - text.length())) + text;
    }

    private record Line(int number, String text) {
        Line {
            if (!text.startsWith(number + " ")) {
                throw new LineException(number, "it must begin with \"" + number + " \".");
            }
            if (text.length() < LENGTH || (text.length() > LENGTH && !Character.isWhitespace(text.charAt(LENGTH)))) {
                throw new LineException(
                        number,
                        "it has " + text.length() + " characters, and must have 69, the last "
                                + "being the checksum. Columns matter, so runs of spaces must be kept.");
            }
            if (text.charAt(LENGTH - 1) - '0' != checksum(text)) {
                throw new LineException(
                        number,
                        "its checksum is " + DataException.quote(text.substring(LENGTH - 1, LENGTH))
                                + " but its digits give " + checksum(text) + ", so it has been altered or damaged.");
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

        /** -11606-4 stands for -0.11606e-4. An exponent of two digits takes a column from the rest: 45000-10. */
        double exponential(int from, String what) {
            String f = field(from, from + 7, EXPONENTIAL, what);
            int exponent = f.charAt(5) == '-' ? 5 : 6;
            int digits = Character.isDigit(f.charAt(0)) ? 0 : 1;
            return Double.parseDouble((f.charAt(0) == '-' ? "-." : ".")
                    + (f.substring(digits, exponent) + "e" + f.substring(exponent)).replace(' ', '0'));
        }

        String field(int from, int to, Pattern form, String what) {
            String field = text.substring(from - 1, to);
            if (!form.matcher(field).matches() || (text.charAt(from - 2) != ' ' && from != 21)) {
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
