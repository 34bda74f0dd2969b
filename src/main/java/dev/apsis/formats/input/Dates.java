package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.TimeScales;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Epochs as files spell them, turned into text that a request takes. What could be read two ways is refused. */
final class Dates {
    /** The unit of a date whose day has decimals, as in 20240312.5, and which is Julian before October 1582. */
    static final String CALENDAR = "cal";

    /** The unit of GMAT's modified Julian dates, which count from JD 2430000. */
    static final String GMAT_DAYS = "gmat";

    /** Begins the unit of an epoch in GMAT's A.1 time. Such an epoch is given back in TAI. */
    static final String A1 = "a1";

    private static final double A1_MINUS_TAI_S = 0.034_381_7;
    private static final BigDecimal GMAT_ORIGIN_MJD = new BigDecimal("29999.5");
    private static final LocalDate GREGORIAN_REFORM = LocalDate.of(1582, 10, 15);
    private static final Pattern PARTED_DAY = Pattern.compile("(-?\\d{1,4})[- ](\\d\\d?)[- ](\\d\\d?(?:\\.\\d*)?)");
    private static final Pattern JOINED_DAY = Pattern.compile("(-?\\d{1,4})(\\d\\d)(\\d\\d(?:\\.\\d*)?)");
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final String TIME = "(?:(?:T|,? +)(?<hour>\\d{1,2})(?<rest>:.*))?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<year>\\d{4})[-/. ](?<month>\\d{1,2}|[A-Za-z]{3})[-/. ](?<day>\\d{1,2})" + TIME);
    private static final Pattern DAY_FIRST =
            Pattern.compile("(?<day>\\d{1,2})[- ](?<month>[A-Za-z]{3})[- ](?<year>\\d{4})" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("\\d{1,2}[-/.]\\d{1,2}[-/.]\\d{2,4}\\b.*");
    private static final Pattern JULIAN_DATE = Pattern.compile("2\\d{6}\\.\\d*|2[3-6]\\d{5}");
    private static final int LONGEST = 80;

    private Dates() {}

    /** The field's unit may be {@code jd}, {@code mjd} or one of those above, and its text may end with the name of its scale. */
    static String epoch(Field field, TimeScale scale, PhysicalData data) {
        if (field.text().length() > LONGEST) {
            throw field.malformed("is not an epoch.");
        }
        String text = field.text();
        if (text.endsWith(scale.name())) {
            text = text.substring(0, text.length() - scale.name().length()).strip();
        }
        if (field.unit().equals(CALENDAR)) {
            text = decimalDay(field);
        } else if (Field.isNumber(text)) {
            text = dayNumber(field, text);
        } else if (YEAR_LAST.matcher(text).matches()) {
            throw field.malformed("is ambiguous: the day or the month may come first. Write the date as 2024-03-04.");
        } else {
            text = iso(text);
        }
        Epoch instant = parse(text, scale, field.line(), data);
        return field.unit().startsWith(A1) ? data.time().format(instant.plus(-A1_MINUS_TAI_S), scale) : text;
    }

    /** The UTC epoch that is a field's number of SI seconds after an origin. */
    static String after(Epoch origin, Field seconds, PhysicalData data) {
        Epoch instant = origin.plus(seconds.number());
        if (instant.compareTo(TimeScales.FIRST) < 0 || instant.compareTo(TimeScales.LAST) > 0) {
            throw seconds.invalid("leads outside the years 1 to 9999.");
        }
        String text = data.time().format(instant, TimeScale.UTC);
        parse(text, TimeScale.UTC, seconds.line(), data);
        return text;
    }

    private static Epoch parse(String text, TimeScale scale, int line, PhysicalData data) {
        try {
            return data.time().parse(text, scale);
        } catch (DataException e) {
            throw StateFileException.malformed(line, Objects.requireNonNull(e.getMessage()));
        }
    }

    private static String decimalDay(Field field) {
        Matcher parts = PARTED_DAY.matcher(field.text());
        if (!parts.matches() && !parts.usePattern(JOINED_DAY).matches()) {
            throw field.malformed("is not a year, a month and a day.");
        }
        int year = Integer.parseInt(parts.group(1));
        int month = Integer.parseInt(parts.group(2));
        BigDecimal days = new BigDecimal(parts.group(3));
        if (year < 1) {
            throw field.invalid("lies before the year 1, where Apsis's calendar begins.");
        }
        // Rounding may carry a day just past the month's end.
        if (month < 1
                || month > 12
                || days.intValue() > LocalDate.of(year, month, 1).lengthOfMonth() + 1) {
            throw field.malformed("is a date that does not exist.");
        }
        LocalDate date = LocalDate.of(year, month, 1).plusDays(days.intValue() - 1L);
        if (date.isBefore(GREGORIAN_REFORM)) {
            // The Julian calendar's extra leap days end each February of three centuries in four.
            int century = Math.floorDiv(year - (month <= 2 ? 1 : 0), 100);
            date = date.plusDays(century - Math.floorDiv(century, 4) - 2L);
        }
        long nanos = days.remainder(BigDecimal.ONE)
                .multiply(BigDecimal.valueOf(Constants.DAY_S))
                .movePointRight(9)
                .longValue();
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(date.atStartOfDay().plusNanos(nanos));
    }

    private static String dayNumber(Field field, String digits) {
        BigDecimal days = new BigDecimal(digits.replace('D', 'e').replace('d', 'e'));
        if (field.unit().endsWith(GMAT_DAYS)) {
            return "MJD " + days.add(GMAT_ORIGIN_MJD).toPlainString();
        }
        String plain = days.toPlainString();
        if (field.unit().equals("mjd")) {
            return "MJD " + plain;
        }
        if (field.unit().equals("jd") || JULIAN_DATE.matcher(plain).matches()) {
            return "JD " + plain;
        }
        throw field.malformed(
                "is ambiguous: a number may count days or seconds from several origins. Write the date as "
                        + "2024-03-04T12:00:00, or name the column jd or mjd.");
    }

    private static String iso(String text) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (!date.matches()) {
            date = DAY_FIRST.matcher(text);
            if (!date.matches()) {
                return text;
            }
        }
        String month = date.group("month");
        if (month.length() == 3) {
            int at = MONTHS.indexOf(month.toLowerCase(Locale.ROOT));
            if (at % 3 != 0) {
                return text;
            }
            month = String.valueOf(at / 3 + 1);
        }
        String time = date.group("hour") == null ? "" : "T" + twoDigits(date.group("hour")) + date.group("rest");
        return date.group("year") + "-" + twoDigits(month) + "-" + twoDigits(date.group("day")) + time;
    }

    private static String twoDigits(String number) {
        return number.length() == 1 ? "0" + number : number;
    }
}
