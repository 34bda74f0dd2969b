package dev.apsis.environment.planets;

import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.time.LocalDate;

/** One file of a JPL development ephemeris. Days are counted in TDB from the origin of {@link PiecewiseTable}'s grid. */
public interface EphemerisFile {
    /** The series that an ephemeris holds, in JPL's order. The Moon's is geocentric, the others barycentric. */
    enum Series {
        MERCURY,
        VENUS,
        EARTH_MOON,
        MARS,
        JUPITER,
        SATURN,
        URANUS,
        NEPTUNE,
        PLUTO,
        MOON,
        SUN
    }

    /** Reads the header of a file in either of JPL's layouts. */
    static EphemerisFile read(Source source) throws IOException {
        return JplFile.read(source);
    }

    Source source();

    /** 405 for DE405. */
    int number();

    long firstDay();

    /** The day at whose start the file ends. */
    long endDay();

    /** In km^3/s^2. */
    double mu(Series series);

    /** The Moon's part of the mass of the Earth and the Moon. */
    double moonShare();

    /**
     * Adds a multiple of a series' position and velocity, in km and km/s, to the six numbers from an offset. Past the
     * file's ends the series runs on for the length of one record, and then stands still.
     */
    void add(Series series, double weight, long day, double seconds, double[] y, int offset);

    default DataFile describe() {
        return source().describe(DataKind.PLANETARY_EPHEMERIS, "JPL DE" + number(), date(firstDay()), date(endDay()), null);
    }

    static LocalDate date(long day) {
        return Epoch.date(day + PiecewiseTable.ORIGIN_MJD);
    }
}
