package dev.apsis.environment.frames;

import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.LeapSeconds;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Earth orientation parameters at any instant, from all the files on hand. A day is taken from the first file that
 * observed it, or else from the newest prediction. Where no file has the day, UT1 is UTC and the rest is zero.
 */
public final class EopHistory {
    public static final int XP = 0;
    public static final int YP = 1;
    public static final int UT1_MINUS_TAI = 2;
    static final int LOD = 3;
    static final int DX = 4;
    static final int DY = 5;

    /** 1 where a file has the day and 0 where none has, bridged as the parameters are. */
    public static final int KNOWN = 6;

    private final List<EopFile> files;
    private final LeapSeconds leaps;

    public EopHistory(List<EopFile> files, LeapSeconds leaps) {
        this.files = files;
        this.leaps = leaps;
    }

    public List<EopFile> files() {
        return files;
    }

    /** The files that serve a span of UTC days. */
    public Set<Source> sources(long firstDay, long lastDay) {
        Set<Source> sources = new LinkedHashSet<>();
        for (long day : changes(firstDay, lastDay + 1)) {
            EopFile file = fileOf(day);
            if (file != null) {
                sources.add(file.source());
            }
        }
        return sources;
    }

    public boolean covers(long firstDay, long lastDay) {
        return changes(firstDay, lastDay + 1).stream().allMatch(day -> fileOf(day) != null);
    }

    /** The first day of a span, and those in it on which another file may take over. */
    private Set<Long> changes(long firstDay, long lastDay) {
        Set<Long> days = new TreeSet<>(List.of(firstDay));
        for (EopFile file : files) {
            for (long day : new long[] {file.first(), file.lastObserved() + 1, file.last() + 1}) {
                if (day > firstDay && day <= lastDay) {
                    days.add(day);
                }
            }
        }
        return days;
    }

    /**
     * The parameters, indexed by this class's constants. Lagrange's formula runs through the four nearest days, as the
     * IERS recommends; a straight line bridges the day between a file's end and the assumed values, so nothing jumps.
     */
    public double[] at(Epoch instant) {
        long day = leaps.day(instant);
        long first = day;
        long last = day + 1;
        if (fileOf(first) != null && fileOf(last) != null) {
            for (int round = 0; round < 2; round++) {
                first -= last - first < 3 && fileOf(first - 1) != null ? 1 : 0;
                last += last - first < 3 && fileOf(last + 1) != null ? 1 : 0;
            }
        }
        double[] since = new double[(int) (last - first + 1)];
        for (int i = 0; i < since.length; i++) {
            since[i] = instant.secondsSince(leaps.midnight(first + i));
        }
        double[] sum = new double[KNOWN + 1];
        for (int i = 0; i < since.length; i++) {
            double weight = 1;
            for (int j = 0; j < since.length; j++) {
                weight *= j == i ? 1 : since[j] / (since[j] - since[i]);
            }
            double[] node = atMidnight(first + i);
            for (int c = 0; c < sum.length; c++) {
                sum[c] += weight * node[c];
            }
        }
        if (first == day - 1 && last == day + 2 && fileOf(day + 3) != null) {
            smoothPole(day, since[1] / Epoch.DAY, sum);
        }
        return sum;
    }

    /** Bends the day's cubic to end with the slope that the next day's starts with: they differ by a fourth difference. */
    private void smoothPole(long day, double u, double[] parameters) {
        int[] binomial = {1, -4, 6, -4, 1};
        for (int i = 0; i < binomial.length; i++) {
            double[] node = atMidnight(day - 1 + i);
            double weight = binomial[i] * u * u * (1 - u) / 6;
            parameters[XP] += weight * node[XP];
            parameters[YP] += weight * node[YP];
        }
    }

    private double[] atMidnight(long day) {
        EopFile file = fileOf(day);
        if (file == null) {
            return new double[] {0, 0, utcMinusTai(day), 0, 0, 0, 0};
        }
        EopFile.Row row = file.row(day);
        double lod = row.lod();
        if (Double.isNaN(lod)) {
            long before = Math.max(day - 1, file.first());
            long after = Math.min(day + 1, file.last());
            lod = (ut1MinusTai(file, before) - ut1MinusTai(file, after)) / Math.max(1, after - before);
        }
        return new double[] {row.xp(), row.yp(), ut1MinusTai(file, day), lod, row.dx(), row.dy(), 1};
    }

    private double ut1MinusTai(EopFile file, long day) {
        return file.row(day).ut1MinusUtc() + utcMinusTai(day);
    }

    private double utcMinusTai(long day) {
        return Epoch.taiMidnight(day).secondsSince(leaps.midnight(day));
    }

    private @Nullable EopFile fileOf(long day) {
        EopFile newest = null;
        for (EopFile file : files) {
            if (day >= file.first() && day <= file.lastObserved()) {
                return file;
            }
            boolean predicted = day >= file.first() && day <= file.last();
            if (predicted && (newest == null || file.lastObserved() > newest.lastObserved())) {
                newest = file;
            }
        }
        return newest;
    }
}
