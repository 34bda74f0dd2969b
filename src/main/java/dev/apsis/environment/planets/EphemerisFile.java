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
        return source.head(8).contains("DAF") ? SpkFile.read(source) : JplFile.read(source);
    }

    Source source();

    /** 405 for DE405; 0 for a kernel that does not say. */
    int number();

    long firstDay();

    /** The day at whose start the file ends. */
    long endDay();

    Masses masses();

    /** The Moon's part of the mass of the Earth and the Moon, by which the file's series place the two. */
    default double moonShare() {
        return masses().moonShare();
    }

    /** Whether the masses are known to be the ones that the ephemeris was integrated with. */
    boolean hasOwnMasses();

    /**
     * Adds a multiple of a series' position and velocity, in km and km/s, to the six numbers from an offset. Past the
     * file's ends the series runs on for the length of one record, and then stands still.
     */
    void add(Series series, double weight, long day, double seconds, double[] y, int offset);

    /** As in DE405. */
    default String title() {
        return number() == 0 ? "SPK kernel" : "DE" + number();
    }

    default DataFile describe() {
        String about = (number() == 0 ? "" : "JPL ") + title() + (hasOwnMasses() ? "" : ", with DE440's masses");
        return source().describe(DataKind.PLANETARY_EPHEMERIS, about, date(firstDay()), date(endDay()), null);
    }

    static LocalDate date(long day) {
        return Epoch.date(day + PiecewiseTable.ORIGIN_MJD);
    }
}
