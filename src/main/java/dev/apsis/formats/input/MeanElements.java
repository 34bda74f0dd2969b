package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.sgp4.Tle;
import dev.apsis.environment.time.TimeScale;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes an OMM's mean elements as a TLE, the form in which a request sends them through SGP4. Its columns round an
 * OMM with more digits by some metres at most, against the kilometre that such elements are good to.
 */
final class MeanElements {
    private static final Set<String> THEORIES = Set.of("sgp4", "sgpsgp4", "sgp4sdp4", "sgp", "tle");
    private static final long TICKS_PER_DAY = 100_000_000;
    private static final long NANOS_PER_TICK = 864_000;

    private MeanElements() {}

    static Tle toTle(CcsdsMessage omm, PhysicalData data) {
        checkTheory(omm);
        String number = catalogNumber(omm.find("NORAD_CAT_ID"));
        Field epoch = omm.require("EPOCH");
        Field bStar = omm.require("BSTAR");
        // SGP4 makes no use of the mean motion's derivatives.
        String first = "1 " + number + "U          " + day(omm, epoch, data) + "  .00000000  00000-0 "
                + exponential(bStar) + " 0    0";
        Field eccentricity = omm.require("ECCENTRICITY");
        long e = Math.round(within(eccentricity, eccentricity.number(), 0.9999999) * 1e7);
        Field inclination = omm.require("INCLINATION");
        Field meanMotion = omm.require("MEAN_MOTION");
        if (!meanMotion.unit().isEmpty() && !Field.key(meanMotion.unit()).startsWith("revd")) {
            throw meanMotion.invalid("must be in rev/day.");
        }
        String second = "2 " + number + " " + fixed(within(inclination, Unit.DEGREE.of(inclination), 180), 8, 4)
                + " " + angle(omm.require("RA_OF_ASC_NODE")) + " " + padded(e, 7)
                + " " + angle(omm.require("ARG_OF_PERICENTER")) + " " + angle(omm.require("MEAN_ANOMALY"))
                + " " + fixed(within(meanMotion, meanMotion.number(), 99), 11, 8) + "    0";
        try {
            return Tle.of(null, first + Tle.checksum(first), second + Tle.checksum(second));
        } catch (Tle.LineException fault) {
            throw StateFileException.invalid(epoch.line(), "in these mean elements, " + fault.getMessage());
        }
    }

    private static void checkTheory(CcsdsMessage omm) {
        Field theory = omm.find("MEAN_ELEMENT_THEORY");
        if (theory != null && !THEORIES.contains(theory.key())) {
            throw theory.invalid("is a theory that Apsis lacks. Mean elements must be SGP4's.");
        }
        Field type = omm.find("EPHEMERIS_TYPE");
        if (type != null && (type.key().equals("4") || type.key().equals("sgp4xp"))) {
            throw type.invalid("stands for SGP4-XP, which SGP4 would misread.");
        }
        Field center = omm.find("CENTER_NAME");
        if (center != null && Conventions.center(center) != Center.EARTH) {
            throw center.invalid("must be EARTH for SGP4.");
        }
        Field frame = omm.find("REF_FRAME");
        if (frame != null && Conventions.frame(frame) != Frame.TEME) {
            throw frame.invalid("must be TEME for SGP4.");
        }
    }

    /** The number plays no part in SGP4, so one that Alpha-5 cannot hold is left as zero. */
    private static String catalogNumber(@Nullable Field field) {
        int number = field != null && Field.isNumber(field.text()) ? (int) Math.abs(field.number()) : 0;
        return number / 10_000 < Tle.LEADING_DIGITS.length()
                ? Tle.LEADING_DIGITS.charAt(number / 10_000) + padded(number % 10_000, 4)
                : "00000";
    }

    /** YYDDD.DDDDDDDD in UTC. */
    private static String day(CcsdsMessage omm, Field epoch, PhysicalData data) {
        Field system = omm.find("TIME_SYSTEM");
        TimeScale scale = system == null ? TimeScale.UTC : Conventions.scale(system);
        String utc =
                data.time().format(data.time().parse(CcsdsMessage.epoch(epoch, scale, data), scale), TimeScale.UTC);
        long seconds = 3600L * Integer.parseInt(utc, 11, 13, 10)
                + 60L * Integer.parseInt(utc, 14, 16, 10)
                + Integer.parseInt(utc, 17, 19, 10);
        long ticks =
                (seconds * 1_000_000_000 + Integer.parseInt(utc, 20, 29, 10) + NANOS_PER_TICK / 2) / NANOS_PER_TICK;
        LocalDate date = LocalDate.parse(utc.substring(0, 10)).plusDays(ticks / TICKS_PER_DAY);
        if (date.getYear() < 1957 || date.getYear() > 2056) {
            throw epoch.invalid("is outside 1957 to 2056, the years of an element set.");
        }
        return padded(date.getYear() % 100, 2) + padded(date.getDayOfYear(), 3) + "."
                + padded(ticks % TICKS_PER_DAY, 8);
    }

    private static String exponential(Field field) {
        BigDecimal size = new BigDecimal(Math.abs(field.number()), new MathContext(5));
        int exponent = size.signum() == 0 ? 0 : Math.max(size.precision() - size.scale(), -9);
        if (exponent > 9) {
            throw field.invalid("is too large.");
        }
        return (field.number() < 0 ? "-" : " ")
                + padded(Math.round(size.movePointRight(5 - exponent).doubleValue()), 5)
                + (exponent < 0 ? "-" : "+")
                + Math.abs(exponent);
    }

    private static String angle(Field field) {
        double degrees = Unit.DEGREE.of(field) % 360;
        return fixed(degrees < 0 ? degrees + 360 : degrees, 8, 4);
    }

    private static double within(Field field, double value, double limit) {
        if (value < 0 || value > limit) {
            throw field.invalid("must be from 0 to "
                    + BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString() + ".");
        }
        return value;
    }

    private static String fixed(double value, int width, int decimals) {
        String text = BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
        return " ".repeat(width - text.length()) + text;
    }

    private static String padded(long value, int width) {
        String text = Long.toString(value);
        return "0".repeat(width - text.length()) + text;
    }
}
