package dev.apsis.environment.time;

import java.time.LocalDate;

/**
 * An instant, in no particular time scale. Two parts keep it good to a femtosecond at any date.
 *
 * @param seconds whole SI seconds since 2000-01-01T00:00:00 TAI
 * @param fraction of the next second, from 0 up to but not including 1
 */
public record Epoch(long seconds, double fraction) implements Comparable<Epoch> {
    public static final int DAY = 86_400;

    /** The modified Julian date of the day that {@code seconds} counts from. */
    public static final int ORIGIN_MJD = 51_544;

    /** The modified Julian date of the epoch J2000, in TT. */
    public static final double J2000_MJD = 51_544.5;

    private static final int MJD_OF_1970 = 40_587;

    public Epoch {
        if (!(fraction >= 0 && fraction < 1)) {
            throw new IllegalArgumentException("Not a fraction of a second: " + fraction);
        }
    }

    /** The instant that many SI seconds later. */
    public Epoch plus(double elapsed) {
        double whole = Math.floor(elapsed);
        double sum = fraction + (elapsed - whole);
        double carry = Math.floor(sum);
        return new Epoch(seconds + (long) whole + (long) carry, sum - carry);
    }

    /** SI seconds from the other instant to this one. */
    public double secondsSince(Epoch other) {
        return (seconds - other.seconds) + (fraction - other.fraction);
    }

    @Override
    public int compareTo(Epoch other) {
        int order = Long.compare(seconds, other.seconds);
        return order != 0 ? order : Double.compare(fraction, other.fraction);
    }

    /** Midnight TAI at the start of a day. */
    public static Epoch taiMidnight(long mjd) {
        return new Epoch((mjd - ORIGIN_MJD) * DAY, 0);
    }

    public static int mjd(LocalDate date) {
        return (int) date.toEpochDay() + MJD_OF_1970;
    }

    public static LocalDate date(long mjd) {
        return LocalDate.ofEpochDay(mjd - MJD_OF_1970);
    }
}
