package dev.apsis.environment.time;

import dev.apsis.engine.orbit.Center.DynamicalTime;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;

/**
 * Writes the epochs of one ephemeris as ASCII, rounded to the nanosecond. It keeps the last date's digits, so a row
 * costs a few divisions and allocates nothing. Not thread-safe.
 *
 * <p>Beyond 48 days from the origin, a time in seconds no longer resolves a nanosecond. Of the epochs that such a time
 * stands for, the one with the fewest digits is written, so that an epoch comes back as it was asked.
 */
public final class EpochWriter {
    /** The bytes in {@code 2024-03-01T12:00:00.000000000}. */
    public static final int LENGTH = 29;

    private static final long NANOS = 1_000_000_000L;

    /** From here on, rounding to a double can move a time by nearly half a nanosecond or more. */
    private static final double COARSE_FROM_S = 1 << 22;

    /** Allows for the error of the conversion between TDB and TT. */
    private static final double CONVERSION_ERROR_NS = 0.005;

    private final LeapSeconds leaps;
    private final Timeline timeline;
    private final Epoch origin;
    private final TimeScale scale;
    private final boolean released;

    /** Whether the scale's seconds are as long as the timeline's. */
    private final boolean sameRate;

    private final byte[] text = "0000-00-00T00:00:00.000000000".getBytes(StandardCharsets.US_ASCII);
    private long dayInText = Long.MIN_VALUE;
    private int era;

    EpochWriter(LeapSeconds leaps, Timeline timeline, TimeScale scale, boolean released) {
        this.leaps = leaps;
        this.timeline = timeline;
        this.origin = timeline.origin();
        this.released = released;
        this.sameRate = (scale == TimeScale.TDB) == (timeline.scale() == DynamicalTime.TDB);
        this.scale = scale;
        this.era = leaps.size() - 1;
    }

    /** The epoch at one of the timeline's times. */
    public String format(double seconds) {
        fill(seconds);
        return new String(text, StandardCharsets.US_ASCII);
    }

    /** Writes {@link #LENGTH} bytes and returns the offset after them. */
    public int write(double seconds, byte[] out, int offset) {
        fill(seconds);
        System.arraycopy(text, 0, out, offset, LENGTH);
        return offset + LENGTH;
    }

    private void fill(double elapsed) {
        double whole = Math.floor(elapsed);
        long tai = origin.seconds() + (long) whole;
        double fraction = origin.fraction() + (elapsed - whole) - timeline.gainAfter(elapsed);
        double doubtNs = doubtNs(elapsed);
        double ahead = switch (scale) {
            case UTC -> -taiMinusUtc(tai, fraction, Math.max(0.5, doubtNs) / NANOS);
            case TAI -> 0;
            case GPS -> TimeScales.GPS_MINUS_TAI;
            case TT -> TimeScales.TT_MINUS_TAI;
            case TDB ->
                TimeScales.TT_MINUS_TAI
                        + (released ? Tdb.minusTtFromTwoTerms(tai + fraction) : Tdb.minusTt(tai + fraction));
        };
        long nanos = roundest((fraction + ahead) * NANOS, doubtNs);
        long reading = tai + Math.floorDiv(nanos, NANOS);
        long mjd = Math.floorDiv(reading, Epoch.DAY) + Epoch.ORIGIN_MJD;
        int second = Math.floorMod(reading, Epoch.DAY);
        if (scale == TimeScale.UTC
                && era + 1 < leaps.size()
                && mjd == leaps.era(era + 1).mjd()) {
            // The old offset still holds though its last day has run out: this is a leap second.
            mjd--;
            second += Epoch.DAY;
        }
        if (mjd != dayInText) {
            LocalDate date = Epoch.date(mjd);
            digits(date.getYear(), 0, 4);
            digits(date.getMonthValue(), 5, 2);
            digits(date.getDayOfMonth(), 8, 2);
            dayInText = mjd;
        }
        int minute = Math.min(second / 60, 1439);
        digits(minute / 60, 11, 2);
        digits(minute % 60, 14, 2);
        digits(second - 60 * minute, 17, 2);
        int decimals = (int) Math.floorMod(nanos, NANOS);
        digits(decimals / 1_000_000, 20, 3);
        digits(decimals / 1000 % 1000, 23, 3);
        digits(decimals % 1000, 26, 3);
    }

    /** How far the time may lie from the instant that was meant. A whole number of the scale's own seconds is exact. */
    private double doubtNs(double elapsed) {
        boolean exact = Math.abs(elapsed) < COARSE_FROM_S || (sameRate && elapsed == Math.rint(elapsed));
        boolean converted = scale == TimeScale.TDB || timeline.scale() == DynamicalTime.TDB;
        return released || exact ? 0 : Math.ulp(elapsed) / 2 * NANOS + (converted ? CONVERSION_ERROR_NS : 0);
    }

    /** The whole number with the most trailing zeros within the doubt, or else the nearest. */
    private static long roundest(double nanos, double doubt) {
        long best = Math.round(nanos);
        for (long unit = 10; doubt > 0 && unit <= NANOS; unit *= 10) {
            long candidate = Math.round(nanos / unit) * unit;
            if (Math.abs(candidate - nanos) > doubt) {
                break;
            }
            best = candidate;
        }
        return best;
    }

    /** Moves to the era that holds the instant once it is rounded, and returns its offset. */
    private double taiMinusUtc(long tai, double fraction, double rounding) {
        while (era > 0 && sinceStart(era, tai, fraction) < -rounding) {
            era--;
        }
        while (era + 1 < leaps.size() && sinceStart(era + 1, tai, fraction) >= -rounding) {
            era++;
        }
        LeapSeconds.Era current = leaps.era(era);
        return current.drift() == 0
                ? current.offset()
                : current.offset() + sinceStart(era, tai, fraction) * current.drift() / (Epoch.DAY + current.drift());
    }

    private double sinceStart(int index, long tai, double fraction) {
        Epoch start = leaps.start(index);
        return (tai - start.seconds()) + (fraction - start.fraction());
    }

    private void digits(int value, int at, int count) {
        int rest = value;
        for (int i = at + count - 1; i >= at; i--) {
            text[i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
    }
}
