package dev.apsis.environment.time;

import dev.apsis.engine.orbit.Center.DynamicalTime;
import dev.apsis.environment.data.DataException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes epochs. Dates are Gregorian, in the years 1 to 9999. */
public final class TimeScales {
    public static final double TT_MINUS_TAI = 32.184;
    static final double GPS_MINUS_TAI = -19;

    /** The instants that every scale can write with a year of four digits. */
    public static final Epoch FIRST =
            Epoch.taiMidnight(Epoch.mjd(LocalDate.of(1, 1, 1))).plus(-60);

    public static final Epoch LAST =
            Epoch.taiMidnight(Epoch.mjd(LocalDate.of(10_000, 1, 1))).plus(-33);

    private static final Pattern ISO = Pattern.compile(
            "(?<year>\\d{4})(?:(?<dash>-?)(?<month>\\d{2})\\k<dash>(?<day>\\d{2})|-?(?<dayOfYear>\\d{3}))"
                    + "(?:(?:T| +)(?<hour>\\d{2})(?:(?<colon>:?)(?<minute>\\d{2})"
                    + "(?:\\k<colon>(?<second>\\d{2})(?:[.,](?<decimals>\\d{0,30}))?)?)?)?"
                    + " ?(?<zone>Z|(?<sign>[+-])(?<zoneHour>\\d{2})(?::?(?<zoneMinute>\\d{2}))?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern JULIAN =
            Pattern.compile("(M?JD) *([+-]?\\d{1,9}(?:\\.\\d{0,30})?)", Pattern.CASE_INSENSITIVE);
    private static final BigDecimal MJD_ZERO = new BigDecimal("2400000.5");

    private final LeapSeconds leaps;
    private final boolean released;

    public TimeScales(LeapSeconds leaps) {
        this(leaps, false);
    }

    private TimeScales(LeapSeconds leaps, boolean released) {
        this.leaps = leaps;
        this.released = released;
    }

    /**
     * The scales as the first release had them, so that the results that it stored keep their epochs to the last digit.
     * Its TDB had two terms, and it wrote every epoch to the nearest nanosecond.
     */
    public TimeScales asReleased() {
        return new TimeScales(leaps, true);
    }

    /**
     * Reads an ISO 8601 date or date and time, {@code JD 2460310.5} or {@code MJD 60310}.
     *
     * @throws DataException with the cause, if the text is not an instant of that scale
     */
    public Epoch parse(String text, TimeScale scale) {
        String stripped = text.strip();
        Matcher iso = ISO.matcher(stripped);
        Epoch epoch = iso.matches() ? calendar(iso, scale) : julian(stripped, scale);
        if (epoch.compareTo(FIRST) < 0 || epoch.compareTo(LAST) > 0) {
            throw new DataException(DataException.quote(stripped) + " is outside the years 1 to 9999.");
        }
        return epoch;
    }

    /** The epoch as {@code 2024-03-01T12:00:00.000000000}. */
    public String format(Epoch epoch, TimeScale scale) {
        return writer(epoch, scale).format(0);
    }

    /** A writer for times that are counted in TT seconds from an origin. */
    public EpochWriter writer(Epoch origin, TimeScale scale) {
        return writer(new Timeline(origin, DynamicalTime.TT), scale);
    }

    /** A writer for the many epochs of one job. */
    public EpochWriter writer(Timeline timeline, TimeScale scale) {
        return new EpochWriter(leaps, timeline, scale, released);
    }

    private Epoch julian(String text, TimeScale scale) {
        Matcher julian = JULIAN.matcher(text);
        if (!julian.matches()) {
            throw new DataException(
                    DataException.quote(text)
                            + " is not an epoch. Write it as 2024-03-01T12:00:00, 2024-061T12:00, JD 2460371.0 or MJD 60370.5.");
        }
        BigDecimal days = new BigDecimal(julian.group(2));
        BigDecimal mjd = julian.group(1).length() == 2 ? days.subtract(MJD_ZERO) : days;
        BigDecimal seconds = mjd.multiply(BigDecimal.valueOf(Epoch.DAY));
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        return instant(
                Math.floorDiv(whole.longValue(), Epoch.DAY),
                Math.floorMod(whole.longValue(), Epoch.DAY),
                seconds.subtract(whole).doubleValue(),
                scale);
    }

    private Epoch calendar(Matcher iso, TimeScale scale) {
        String text = iso.group();
        int hour = number(iso, "hour");
        int minute = number(iso, "minute");
        int second = number(iso, "second");
        String decimals = iso.group("decimals");
        double fraction = decimals == null ? 0 : Double.parseDouble("0." + decimals);
        boolean endOfDay = hour == 24 && minute == 0 && second == 0 && fraction == 0;
        if ((hour > 23 && !endOfDay) || minute > 59 || second > 61) {
            throw new DataException(DataException.quote(text) + " has no such time of day.");
        }
        int minutes = hour * 60 + minute - zoneMinutes(iso, scale);
        long mjd = Epoch.mjd(date(iso)) + Math.floorDiv(minutes, 1440);
        int seconds = Math.floorMod(minutes, 1440) * 60 + second;
        Epoch epoch = instant(mjd, seconds, fraction, scale);
        if (second >= 60
                && (scale != TimeScale.UTC || seconds < Epoch.DAY || epoch.compareTo(leaps.midnight(mjd + 1)) >= 0)) {
            throw new DataException(DataException.quote(text) + " has second " + second + ", but "
                    + (scale == TimeScale.UTC ? "no leap second is known then." : scale + " has no leap seconds."));
        }
        return epoch;
    }

    private static LocalDate date(Matcher iso) {
        try {
            return iso.group("dayOfYear") != null
                    ? LocalDate.ofYearDay(number(iso, "year"), number(iso, "dayOfYear"))
                    : LocalDate.of(number(iso, "year"), number(iso, "month"), number(iso, "day"));
        } catch (DateTimeException e) {
            throw new DataException(
                    DataException.quote(iso.group()) + " has no such date. The order is year, month, day.");
        }
    }

    private static int zoneMinutes(Matcher iso, TimeScale scale) {
        if (iso.group("zone") == null) {
            return 0;
        }
        String quoted = DataException.quote(iso.group());
        if (scale != TimeScale.UTC) {
            throw new DataException(
                    quoted + " ends in Z or an offset, which go with UTC only, but the time scale is " + scale + ".");
        }
        if (iso.group("sign") != null && iso.group("hour") == null) {
            throw new DataException(quoted + " has an offset but no time of day.");
        }
        if (number(iso, "zoneHour") > 18 || number(iso, "zoneMinute") > 59) {
            throw new DataException(quoted + " has no such offset from UTC.");
        }
        int minutes = number(iso, "zoneHour") * 60 + number(iso, "zoneMinute");
        return "-".equals(iso.group("sign")) ? -minutes : minutes;
    }

    private static int number(Matcher iso, String group) {
        String digits = iso.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private Epoch instant(long mjd, long seconds, double fraction, TimeScale scale) {
        Epoch reading = Epoch.taiMidnight(mjd).plus(seconds).plus(fraction);
        return switch (scale) {
            case UTC -> leaps.instant(mjd, seconds, fraction);
            case TAI -> reading;
            case GPS -> reading.plus(-GPS_MINUS_TAI);
            case TT -> reading.plus(-TT_MINUS_TAI);
            case TDB -> {
                Epoch tt = reading.plus(-TT_MINUS_TAI);
                yield released
                        ? tt.plus(-Tdb.minusTtFromTwoTerms(tt.seconds() + tt.fraction()))
                        : tt.plus(-Tdb.minusTt(tt.plus(-Tdb.minusTt(tt))));
            }
        };
    }
}
