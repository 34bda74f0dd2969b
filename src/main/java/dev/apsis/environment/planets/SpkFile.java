package dev.apsis.environment.planets;

import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.planets.DafFile.Segment;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A JPL development ephemeris as a SPICE kernel, such as de440.bsp: segments of Chebyshev coefficients, of types 2 and
 * 3 in NAIF's "SPK Required Reading". The masses are no part of that format. They are taken from the kernel's comments
 * where it lists them, and are otherwise DE440's.
 */
final class SpkFile implements EphemerisFile {
    /** SPICE's number for the axes of ICRF, which it calls J2000. */
    private static final int ICRF = 1;

    private static final double J2000_DAY = Epoch.J2000_MJD - PiecewiseTable.ORIGIN_MJD;
    private static final Pattern NUMBER = Pattern.compile("DE-?0?(\\d{3})");
    private static final Pattern CONSTANT =
            Pattern.compile("(?<!\\S)(AU|EMRAT|GM[1-9BS]) +(\\d+\\.\\d+[DEde][+-]\\d\\d)(?!\\S)");

    /** A segment's records, each of which has a middle, a radius and then the coefficients. */
    private record Records(
            Segment segment, ByteBuffer data, double start, double length, int size, int count, int terms) {
        static Records of(DafFile file, Segment segment) throws IOException {
            ByteBuffer data = file.data(segment);
            int directory = data.limit() - 4 * Double.BYTES;
            double start = data.getDouble(directory);
            double length = data.getDouble(directory + 8);
            int size = (int) data.getDouble(directory + 16);
            int count = (int) data.getDouble(directory + 24);
            int terms = (size - 2) / (segment.type() == 2 ? 3 : 6);
            boolean whole = terms > 0
                    && (long) size * count * Double.BYTES == directory
                    && Math.abs(data.getDouble(0) - (start + length / 2)) < 1
                    && start <= segment.start()
                    && start + count * length >= segment.end();
            if (!whole) {
                throw new IOException("its segment for body " + segment.target() + " is damaged");
            }
            return new Records(segment, data, start, length, size, count, terms);
        }

        void add(double wholeDays, double seconds, double weight, double[] y, int offset) {
            int record = (int) Math.max(0, Math.min((wholeDays - start + seconds) / length, count - 1));
            double elapsed = (wholeDays - start - record * length) + seconds;
            ChebyshevRecord.add(data, (record * size + 2) * Double.BYTES, terms, elapsed, length, weight, y, offset);
        }

        /** How far a time lies outside the segment; 0 inside it. */
        double distance(double time) {
            return Math.max(0, Math.max(segment.start() - time, time - segment.end()));
        }
    }

    private final Source source;
    private final int number;
    private final Masses masses;
    private final boolean ownMasses;
    private final double moonShare;

    /** By {@link EphemerisPoint}: the Earth's and the Moon's about their barycentre, the others' about the SSB. */
    private final Records[][] records = new Records[EphemerisPoint.values().length][];

    private final EphemerisPoint[] points = new EphemerisPoint[Series.values().length];
    private long firstDay = Long.MIN_VALUE;
    private long endDay = Long.MAX_VALUE;

    private SpkFile(Source source) throws IOException {
        this.source = source;
        DafFile file = new DafFile(source);
        List<Segment> segments = file.segments();
        for (EphemerisPoint point : EphemerisPoint.values()) {
            if (point != EphemerisPoint.SSB) {
                records[point.ordinal()] = recordsOf(point, file, segments);
            }
        }
        if (firstDay >= endDay) {
            throw new IOException("its bodies share no whole day");
        }
        for (Series series : Series.values()) {
            points[series.ordinal()] = EphemerisPoint.valueOf(series.name());
        }
        Matcher name = NUMBER.matcher(
                records[EphemerisPoint.SUN.ordinal()][0].segment().name());
        number = name.find() ? Integer.parseInt(name.group(1)) : 0;
        Map<String, Double> constants = new HashMap<>();
        CONSTANT.matcher(file.comments())
                .results()
                .forEach(found -> constants.put(
                        found.group(1), Double.parseDouble(found.group(2).replaceAll("[Dd]", "E"))));
        ownMasses = constants.keySet().containsAll(Masses.NAMES)
                && constants.keySet().containsAll(List.of("AU", "EMRAT"));
        masses = ownMasses
                ? Masses.of(
                        constants.getOrDefault("AU", 0.0),
                        constants.getOrDefault("EMRAT", 0.0),
                        key -> constants.getOrDefault(key, 0.0))
                : Masses.DE440;
        moonShare = measuredMoonShare();
    }

    static SpkFile read(Source source) throws IOException {
        try {
            return new SpkFile(source);
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new IOException("it is not a whole SPK kernel (" + e.getMessage() + ")", e);
        }
    }

    /** A body's segments, the overriding ones first. The file's span is narrowed to what they cover without a gap. */
    private Records[] recordsOf(EphemerisPoint point, DafFile file, List<Segment> segments) throws IOException {
        boolean earthOrMoon = point == EphemerisPoint.EARTH || point == EphemerisPoint.MOON;
        int center = (earthOrMoon ? EphemerisPoint.EARTH_MOON : EphemerisPoint.SSB).naifId();
        List<Records> found = new ArrayList<>();
        for (Segment segment : segments) {
            if (segment.target() == point.naifId() && segment.center() == center) {
                if (segment.frame() != ICRF || (segment.type() != 2 && segment.type() != 3)) {
                    throw new IOException(
                            "its segments are not Chebyshev series on ICRF axes, as JPL's DE kernels are");
                }
                found.add(0, Records.of(file, segment));
            }
        }
        List<Segment> inOrder = found.stream()
                .map(Records::segment)
                .sorted(Comparator.comparingDouble(Segment::start))
                .toList();
        if (inOrder.isEmpty()) {
            throw new IOException("it is not a whole planetary ephemeris: it lacks " + point.label());
        }
        double end = inOrder.get(0).end();
        for (Segment segment : inOrder) {
            end = segment.start() <= end ? Math.max(end, segment.end()) : end;
        }
        firstDay =
                Math.max(firstDay, (long) Math.ceil(J2000_DAY + inOrder.get(0).start() / Epoch.DAY));
        endDay = Math.min(endDay, (long) Math.floor(J2000_DAY + end / Epoch.DAY));
        return found.toArray(Records[]::new);
    }

    /** The Earth and the Moon lie on opposite sides of their barycentre, at distances in the ratio of their masses. */
    private double measuredMoonShare() {
        double time = (firstDay - J2000_DAY) * Epoch.DAY;
        double[] states = new double[12];
        nearest(EphemerisPoint.EARTH, time).add(time, 0, 1, states, 0);
        nearest(EphemerisPoint.MOON, time).add(time, 0, 1, states, 6);
        double earth = Vec3.of(states, 0).norm();
        return earth / (earth + Vec3.of(states, 6).norm());
    }

    @Override
    public double moonShare() {
        return moonShare;
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public long firstDay() {
        return firstDay;
    }

    @Override
    public long endDay() {
        return endDay;
    }

    @Override
    public Masses masses() {
        return masses;
    }

    @Override
    public boolean hasOwnMasses() {
        return ownMasses || number == 440 || number == 441;
    }

    @Override
    public void add(Series series, double weight, long day, double seconds, double[] y, int offset) {
        double wholeDays = (day - J2000_DAY) * Epoch.DAY;
        nearest(points[series.ordinal()], wholeDays + seconds).add(wholeDays, seconds, weight, y, offset);
        if (series == Series.MOON) {
            nearest(EphemerisPoint.EARTH, wholeDays + seconds).add(wholeDays, seconds, -weight, y, offset);
        }
    }

    private Records nearest(EphemerisPoint point, double time) {
        Records[] candidates = records[point.ordinal()];
        Records best = candidates[0];
        for (Records candidate : candidates) {
            best = candidate.distance(time) < best.distance(time) ? candidate : best;
        }
        return best;
    }
}
