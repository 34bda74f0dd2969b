package dev.apsis.environment.planets;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.planets.JplFile.Series;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One JPL ephemeris, from one file or several, and a table for each body seen from each centre. A table spares a lookup
 * the conversion to TDB and the two or three longer series that it would otherwise sum.
 */
public final class PlanetaryEphemeris {
    /** TDB and TT differ by less than this, in days. */
    private static final double SLACK = 0.01 / Epoch.DAY;

    private final List<JplFile> files;
    private final Map<Body, PiecewiseTable> geocentric = new ConcurrentHashMap<>();
    private final Map<Body, PiecewiseTable> heliocentric = new ConcurrentHashMap<>();

    private PlanetaryEphemeris(List<JplFile> files) {
        this.files = files;
    }

    /** The ephemerides in order of preference: by where their files come from, then the later ones first. */
    public static List<PlanetaryEphemeris> group(List<JplFile> files) {
        Map<Integer, List<JplFile>> byNumber = new LinkedHashMap<>();
        files.stream()
                .sorted(Comparator.comparing((JplFile file) -> file.source().origin())
                        .thenComparing(file -> -file.number()))
                .forEach(file -> byNumber.computeIfAbsent(file.number(), number -> new ArrayList<>())
                        .add(file));
        return byNumber.values().stream().map(PlanetaryEphemeris::new).toList();
    }

    public List<JplFile> files() {
        return files;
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
            JplFile file = fileAt(day);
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
        long first = files.stream().mapToLong(JplFile::firstDay).min().orElseThrow();
        long end = files.stream().mapToLong(JplFile::endDay).max().orElseThrow();
        return "DE" + files.get(0).number() + ", " + JplFile.date(first) + " to " + JplFile.date(end);
    }

    /** In km^3/s^2. */
    public double mu(Body body) {
        JplFile file = files.get(0);
        return body == Body.EARTH
                ? file.mu(Series.EARTH_MOON) - file.mu(Series.MOON)
                : file.mu(Series.valueOf(body.name()));
    }

    public Environment.Positions positions(List<Body> bodies, Center center, Epoch epoch) {
        Map<Body, PiecewiseTable> tables = center == Center.EARTH ? geocentric : heliocentric;
        return new TablePositions(bodies.stream()
                .map(body -> tables.computeIfAbsent(body, b -> table(b, center)).from(epoch))
                .toArray(PiecewiseTable.View[]::new));
    }

    /**
     * Pieces are short enough to follow the series to some millimetres. The tables keep 22 years of the Sun and the
     * Moon seen from the Earth, and 179 years of the planets seen from the Sun.
     */
    private PiecewiseTable table(Body body, Center center) {
        int days = center == Center.EARTH
                ? 1
                : switch (body) {
                    case MERCURY, EARTH, MOON -> 2;
                    case VENUS, EARTH_MOON -> 8;
                    default -> 16;
                };
        int capacity = center == Center.SUN ? 65_536 / days : body == Body.SUN || body == Body.MOON ? 8192 : 2048;
        Body origin = center == Center.EARTH ? Body.EARTH : Body.SUN;
        return new PiecewiseTable(3, PiecewiseTable.TERMS, days, capacity, (day, tt, position) -> {
            Epoch instant = PiecewiseTable.instant(day, tt);
            double tdb = tt + TimeScales.tdbMinusTt(instant.seconds() + instant.fraction());
            JplFile file = fileAt(day + tdb / Epoch.DAY);
            Arrays.fill(position, 0);
            if (barycentre(body) != barycentre(origin)) {
                file.add(barycentre(body), 1, day, tdb, position);
                file.add(barycentre(origin), -1, day, tdb, position);
            }
            double lunar = lunarPart(body, file) - lunarPart(origin, file);
            if (lunar != 0) {
                file.add(Series.MOON, lunar, day, tdb, position);
            }
        });
    }

    private static Series barycentre(Body body) {
        return body == Body.EARTH || body == Body.MOON ? Series.EARTH_MOON : Series.valueOf(body.name());
    }

    /** A body lies this multiple of the geocentric Moon away from its barycentre. */
    private static double lunarPart(Body body, JplFile file) {
        return body == Body.MOON ? 1 - file.moonShare() : body == Body.EARTH ? -file.moonShare() : 0;
    }

    /** The first file that holds a day, or else the nearest. */
    private JplFile fileAt(double day) {
        JplFile nearest = files.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (JplFile file : files) {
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
