package dev.apsis.environment.frames;

import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The daily Earth orientation parameters of one IERS finals2000A file. Bulletin B's values go before Bulletin A's. */
public record EopFile(Source source, List<Row> rows, int lastObserved) {
    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);

    /** Each limit is several times the largest value since 1973. */
    private static final double LARGEST_DAILY_CHANGE_S = 0.05;

    private static final double LARGEST_POLE_STEP = 0.1 * ARCSECOND;
    private static final double LARGEST_OFFSET = 0.5 * ARCSECOND;

    /** The IAU 1980 files have the same columns, but their offsets average tens of milliarcseconds, and these under 2. */
    private static final double LARGEST_MEAN_OFFSET = 0.01 * ARCSECOND;

    /**
     * The parameters at midnight UTC: the pole (xp, yp) and the celestial pole's offsets (dx, dy) in radians; UT1 - UTC
     * and the excess length of day in seconds, the latter NaN where the file has none.
     */
    record Row(int mjd, double xp, double yp, double ut1MinusUtc, double lod, double dx, double dy) {}

    public static EopFile read(Source source) throws IOException {
        List<Row> rows = new ArrayList<>();
        int[] lastObserved = {0};
        source.forEachLine(line -> {
            // The file ends with rows that hold only a date.
            if (line.isBlank() || line.stripTrailing().length() == 15) {
                return;
            }
            Row row = new Row(
                    (int) Source.column(line, 7, 15),
                    ARCSECOND * either(line, 134, 144, 18, 27),
                    ARCSECOND * either(line, 144, 154, 37, 46),
                    either(line, 154, 165, 58, 68),
                    Source.column(line, 79, 86) / 1000,
                    ARCSECOND / 1000 * zeroIfBlank(either(line, 165, 175, 97, 106)),
                    ARCSECOND / 1000 * zeroIfBlank(either(line, 175, 185, 116, 125)));
            if (!(Math.abs(row.ut1MinusUtc()) < 2 && Math.hypot(row.xp(), row.yp()) < 2 * ARCSECOND)) {
                throw new IllegalArgumentException("the pole or UT1 - UTC is missing or out of range");
            }
            if (!(Math.hypot(row.dx(), row.dy()) < LARGEST_OFFSET) || Math.abs(row.lod()) > LARGEST_DAILY_CHANGE_S) {
                throw new IllegalArgumentException("the celestial pole's offset or the length of day is out of range");
            }
            if (!rows.isEmpty() && jumps(rows.get(rows.size() - 1), row)) {
                throw new IllegalArgumentException("the pole or UT1 jumps from the day before");
            }
            if (!rows.isEmpty() && row.mjd() != rows.get(rows.size() - 1).mjd() + 1) {
                throw new IllegalArgumentException("this day does not follow the one before");
            }
            rows.add(row);
            if (line.charAt(57) == 'I') {
                lastObserved[0] = row.mjd();
            }
        });
        if (rows.isEmpty()) {
            throw new IOException("it holds no Earth orientation parameters");
        }
        if (rows.stream().mapToDouble(row -> Math.abs(row.dx())).average().orElse(0) > LARGEST_MEAN_OFFSET) {
            throw new IOException("its celestial pole offsets belong to the IAU 1980 nutation. Use finals2000A");
        }
        return new EopFile(source, rows, Math.max(lastObserved[0], rows.get(0).mjd() - 1));
    }

    /** A leap second's whole step in UT1 - UTC is no jump. */
    private static boolean jumps(Row before, Row after) {
        double change = after.ut1MinusUtc() - before.ut1MinusUtc();
        return Math.abs(change - Math.rint(change)) > LARGEST_DAILY_CHANGE_S
                || Math.hypot(after.xp() - before.xp(), after.yp() - before.yp()) > LARGEST_POLE_STEP;
    }

    private static double either(String line, int fromB, int toB, int fromA, int toA) {
        double bulletinB = Source.column(line, fromB, toB);
        return Double.isNaN(bulletinB) ? Source.column(line, fromA, toA) : bulletinB;
    }

    private static double zeroIfBlank(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    public int first() {
        return rows.get(0).mjd();
    }

    public int last() {
        return first() + rows.size() - 1;
    }

    Row row(long mjd) {
        return rows.get((int) (mjd - first()));
    }

    public DataFile describe() {
        return source.describe(
                DataKind.EARTH_ORIENTATION,
                "Polar motion, UT1 and celestial pole offsets",
                Epoch.date(first()),
                Epoch.date(last()),
                Epoch.date(lastObserved));
    }
}
