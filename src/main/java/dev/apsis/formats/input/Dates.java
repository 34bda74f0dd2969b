package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.time.TimeScale;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Epochs as files spell them, turned into text that a request takes. What could be read two ways is refused. */
final class Dates {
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

    /** The field's unit may be {@code jd} or {@code mjd}, and its text may end with the name of its scale. */
    static String epoch(Field field, TimeScale scale, PhysicalData data) {
        if (field.text().length() > LONGEST) {
            throw field.malformed("is not an epoch.");
        }
        String text = field.text();
        if (text.endsWith(scale.name())) {
            text = text.substring(0, text.length() - scale.name().length()).strip();
        }
        if (Field.isNumber(text)) {
            text = dayNumber(field, text);
        } else if (YEAR_LAST.matcher(text).matches()) {
            throw field.malformed("is ambiguous: the day or the month may come first. Write the date as 2024-03-04.");
        } else {
            text = iso(text);
        }
        try {
            data.time().parse(text, scale);
        } catch (DataException e) {
            throw StateFileException.malformed(field.line(), Objects.requireNonNull(e.getMessage()));
        }
        return text;
    }

    private static String dayNumber(Field field, String digits) {
        String plain = new BigDecimal(digits.replace('D', 'e').replace('d', 'e')).toPlainString();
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
