package dev.apsis.environment.planets;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Center.DynamicalTime;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.planets.EphemerisFile.Series;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.Span;
import dev.apsis.environment.time.Tdb;
import dev.apsis.environment.time.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One JPL ephemeris, from one file or several, and a table for each body seen from each centre. A table spares a lookup
 * the two or three longer series that it would otherwise sum. A table runs in its centre's time, TT or TDB.
 */
public final class PlanetaryEphemeris {
    /** TDB and TT differ by less than this, in days. */
    private static final double SLACK = 0.01 / Epoch.DAY;

    private final List<EphemerisFile> files;
    private final Map<TableKey, PiecewiseTable> tables = new ConcurrentHashMap<>();

    private record TableKey(Body body, Center center) {}

    private PlanetaryEphemeris(List<EphemerisFile> files) {
        this.files = files;
    }

    /** The ephemerides in order of preference: by where their files come from, then the later ones first. */
    public static List<PlanetaryEphemeris> group(List<EphemerisFile> files) {
        Map<Integer, List<EphemerisFile>> byNumber = new LinkedHashMap<>();
        files.stream()
                .sorted(Comparator.comparing(
                                (EphemerisFile file) -> file.source().origin())
                        .thenComparing(file -> -file.number()))
                .forEach(file -> byNumber.computeIfAbsent(file.number(), number -> new ArrayList<>())
                        .add(file));
        return byNumber.values().stream().map(PlanetaryEphemeris::new).toList();
    }

    public List<EphemerisFile> files() {
        return files;
    }

    public boolean covers(Span span) {
        return !sources(span.earliest(), span.latest()).isEmpty();
    }

    /** The files that hold a span, or none if they leave part of it out. */
    public List<Source> sources(Epoch first, Epoch last) {
        Epoch origin = PiecewiseTable.instant(0, 0);
        double day = first.secondsSince(origin) / Epoch.DAY + SLACK;
        double end = last.secondsSince(origin) / Epoch.DAY - SLACK;
        if (day >= fileAt(day).endDay()) {
            // An instant at the very end of the ephemeris is still inside it.
            day -= 2 * SLACK;
        }
        List<Source> sources = new ArrayList<>();
        do {
            EphemerisFile file = fileAt(day);
            if (day < file.firstDay() || day >= file.endDay()) {
                return List.of();
            }
            sources.add(file.source());
            day = file.endDay();
        } while (day < end);
        return sources;
    }

    /** Its name and dates, for a message. */
    public String span() {
        long first = files.stream().mapToLong(EphemerisFile::firstDay).min().orElseThrow();
        long end = files.stream().mapToLong(EphemerisFile::endDay).max().orElseThrow();
        return files.get(0).title() + ", " + EphemerisFile.date(first) + " to " + EphemerisFile.date(end);
    }

    /** In km^3/s^2. */
    public double mu(Body body) {
        Masses masses = files.get(0).masses();
        return body == Body.EARTH
                ? masses.mu(Series.EARTH_MOON) - masses.mu(Series.MOON)
                : masses.mu(Series.valueOf(body.name()));
    }

    public BodyStates states(Timeline timeline) {
        return new BodyStates(this, timeline);
    }

    /** Positions about a centre, at times counted from the epoch in that centre's time scale. */
    public Environment.Positions positions(List<Body> bodies, Center center, Epoch epoch) {
        // A grid in TDB is entered at the instant whose TT reads as the epoch's TDB does.
        Epoch onGrid = center.time() == DynamicalTime.TDB ? epoch.plus(Tdb.minusTt(epoch)) : epoch;
        return new TablePositions(bodies.stream()
                .map(body -> tables.computeIfAbsent(new TableKey(body, center), this::table)
                        .from(onGrid))
                .toArray(PiecewiseTable.View[]::new));
    }

    /**
     * Pieces are short enough to follow the series to a fraction of a millimetre, since a close pass can magnify an
     * error 100,000 times and no checking run would see it. The tables keep 22 years of the Sun and the Moon seen from
     * the Earth, and 90 years or more of each body seen from the Sun.
     */
    private PiecewiseTable table(TableKey key) {
        EphemerisPoint target = EphemerisPoint.of(key.body());
        EphemerisPoint origin = EphemerisPoint.of(key.center());
        boolean geocentric = origin == EphemerisPoint.EARTH;
        int days = geocentric ? 1 : heliocentricPieceDays(target);
        boolean muchUsed = target == EphemerisPoint.SUN || target == EphemerisPoint.MOON;
        int capacity = geocentric ? (muchUsed ? 8192 : 2048) : Math.min(32_768, 65_536 / days);
        boolean inTdb = key.center().time() == DynamicalTime.TDB;
        return new PiecewiseTable(3, PiecewiseTable.TERMS, days, capacity, (day, seconds, position) -> {
            double tdb = inTdb ? seconds : seconds + Tdb.minusTt(PiecewiseTable.instant(day, seconds));
            double[] state = new double[6];
            add(target, origin, day, tdb, state, 0);
            System.arraycopy(state, 0, position, 0, 3);
        });
    }

    private static int heliocentricPieceDays(EphemerisPoint point) {
        return switch (point) {
            case MERCURY, EARTH, MOON -> 1;
            case VENUS, EARTH_MOON, MARS -> 4;
            default -> 8;
        };
    }

    /** Adds the target's state about the origin, at TDB seconds after the start of a day of the grid. */
    void add(EphemerisPoint target, EphemerisPoint origin, long day, double seconds, double[] y, int offset) {
        EphemerisFile file = fileAt(day + seconds / Epoch.DAY);
        Series to = barycentre(target);
        Series from = barycentre(origin);
        if (to != from && to != null) {
            file.add(to, 1, day, seconds, y, offset);
        }
        if (to != from && from != null) {
            file.add(from, -1, day, seconds, y, offset);
        }
        double lunar = lunarPart(target, file) - lunarPart(origin, file);
        if (lunar != 0) {
            file.add(Series.MOON, lunar, day, seconds, y, offset);
        }
    }

    /** The series of the system that a point belongs to. The solar system's barycentre has none, being their origin. */
    private static @Nullable Series barycentre(EphemerisPoint point) {
        return switch (point) {
            case SSB -> null;
            case EARTH, MOON -> Series.EARTH_MOON;
            default -> Series.valueOf(point.name());
        };
    }

    /** A point lies this multiple of the geocentric Moon away from its system's barycentre. */
    private static double lunarPart(EphemerisPoint point, EphemerisFile file) {
        return switch (point) {
            case MOON -> 1 - file.moonShare();
            case EARTH -> -file.moonShare();
            default -> 0;
        };
    }

    /** The first file that holds a day, or else the nearest. */
    private EphemerisFile fileAt(double day) {
        EphemerisFile nearest = files.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (EphemerisFile file : files) {
            if (day >= file.firstDay() && day < file.endDay()) {
                return file;
            }
            double distance = Math.max(file.firstDay() - day, day - file.endDay());
            if (distance < least) {
                least = distance;
                nearest = file;
            }
        }
        return nearest;
    }

    private static final class TablePositions implements Environment.Positions {
        private final PiecewiseTable.View[] views;

        TablePositions(PiecewiseTable.View[] views) {
            this.views = views;
        }

        @Override
        public void at(double t, double[] positions) {
            for (int i = 0; i < views.length; i++) {
                double[] piece = views[i].piece(t);
                double x = views[i].x(piece, t);
                positions[3 * i] = PiecewiseTable.value(piece, 0, x);
                positions[3 * i + 1] = PiecewiseTable.value(piece, 1, x);
                positions[3 * i + 2] = PiecewiseTable.value(piece, 2, x);
            }
        }

        @Override
        public void velocitiesAt(double t, double[] velocities) {
            for (int i = 0; i < views.length; i++) {
                double[] piece = views[i].piece(t);
                double x = views[i].x(piece, t);
                for (int axis = 0; axis < 3; axis++) {
                    velocities[3 * i + axis] = PiecewiseTable.slope(piece, axis, x) * views[i].rate();
                }
            }
        }
    }
}
