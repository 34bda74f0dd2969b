package dev.apsis.environment.sgp4;

import dev.apsis.environment.data.DataException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An element set: mean elements that have meaning only through SGP4. It comes from the two lines of a TLE, or with more
 * digits from an OMM. Angles are in degrees.
 *
 * @param designator the international one, such as 1998-067A
 * @param catalogNumber Alpha-5 numbers are given in full: A0001 is 100001
 * @param date of the epoch, in UTC
 * @param secondOfDay of the epoch, in UTC
 * @param meanMotion revolutions a day
 * @param bStar the drag term, per Earth radius
 */
public record Tle(
        @Nullable String name,
        @Nullable String designator,
        int catalogNumber,
        LocalDate date,
        BigDecimal secondOfDay,
        double meanMotion,
        double eccentricity,
        double inclination,
        double raan,
        double argPerigee,
        double meanAnomaly,
        double bStar) {
    /** The first of the hundred years that a TLE's two digits stand for. */
    static final int FIRST_YEAR = 1957;

    /** The largest values that a TLE's columns hold. */
    public static final double MAX_ECCENTRICITY = 0.9999999;

    public static final double MAX_MEAN_MOTION = 99;
    public static final double MAX_B_STAR = 9e8;

    /**
     * Reads two lines, or a name and two lines.
     *
     * @throws DataException with the line and the cause
     */
    public static Tle parse(String text) {
        List<String> lines = text.replace("\uFEFF", "")
                .lines()
                .map(line -> line.replace('\u00A0', ' ').strip())
                .filter(line -> !line.isEmpty())
                .limit(4)
                .toList();
        if (lines.size() < 2 || lines.size() > 3) {
            throw new DataException("A TLE is two lines, or a name and two lines, with \\n between them. "
                    + (lines.size() > 3 ? "For several sets, post the file to /batches." : "This has fewer."));
        }
        int first = lines.size() - 2;
        try {
            return TleLines.read(first == 0 ? null : lines.get(0), lines.get(first), lines.get(first + 1));
        } catch (TleLines.LineException e) {
            throw new DataException("Line " + e.line() + " of the TLE: " + e.getMessage());
        }
    }

    /**
     * An OMM's elements, with all their digits.
     *
     * @param utcEpoch in the form 2024-03-01T12:00:00.000000000
     * @throws DataException if a value is out of range
     */
    public static Tle ofMeanElements(
            @Nullable String name,
            @Nullable String designator,
            int catalogNumber,
            String utcEpoch,
            double meanMotion,
            double eccentricity,
            double inclination,
            double raan,
            double argPerigee,
            double meanAnomaly,
            double bStar) {
        LocalDate date = LocalDate.parse(utcEpoch.substring(0, 10));
        int minutes = 60 * Integer.parseInt(utcEpoch, 11, 13, 10) + Integer.parseInt(utcEpoch, 14, 16, 10);
        require(
                date.getYear() >= FIRST_YEAR && date.getYear() < FIRST_YEAR + 100,
                "The epoch is outside 1957 to 2056, the years of an element set.");
        require(
                meanMotion >= 1e-8 && meanMotion <= MAX_MEAN_MOTION,
                "The mean motion must be from 1e-8 to 99 revolutions a day.");
        require(eccentricity >= 0 && eccentricity <= MAX_ECCENTRICITY, "The eccentricity must be from 0 to 0.9999999.");
        require(inclination >= 0 && inclination <= 180, "The inclination must be from 0 to 180 degrees.");
        require(Math.abs(bStar) <= MAX_B_STAR, "The drag term is too large.");
        return new Tle(
                name,
                designator,
                catalogNumber,
                date,
                new BigDecimal(utcEpoch.substring(17)).add(BigDecimal.valueOf(60L * minutes)),
                meanMotion,
                eccentricity,
                inclination,
                withinTurn(raan),
                withinTurn(argPerigee),
                withinTurn(meanAnomaly),
                bStar);
    }

    /** Whether the other set is this one, as far as the columns of a TLE can tell. */
    public boolean roundsTo(Tle other) {
        return TleLines.write(unnamed()).equals(TleLines.write(other.unnamed()));
    }

    private Tle unnamed() {
        return new Tle(
                null,
                null,
                0,
                date,
                secondOfDay,
                meanMotion,
                eccentricity,
                inclination,
                raan,
                argPerigee,
                meanAnomaly,
                bStar);
    }

    private static double withinTurn(double degrees) {
        double rest = degrees % 360;
        return rest < 0 ? rest + 360 : rest;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new DataException(otherwise);
        }
    }
}
