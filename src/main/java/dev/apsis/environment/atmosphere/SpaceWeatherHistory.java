package dev.apsis.environment.atmosphere;

import dev.apsis.engine.lifetime.SolarActivity;
import dev.apsis.environment.atmosphere.SpaceWeatherFile.Correction;
import dev.apsis.environment.data.Lazy;
import dev.apsis.environment.data.Source;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The space weather of any day, from all the files on hand. A day is taken from the first file that observed it, or
 * else from a publisher's prediction, or else from the {@link SolarForecast}. Days are modified Julian dates in UTC.
 * Thread-safe.
 */
public final class SpaceWeatherHistory {
    /** A prediction made this long before the newest observation knows less than a cycle fitted to the record. */
    private static final int STALE_AFTER_DAYS = 366;

    private final List<SpaceWeatherFile> files;
    private final int first;
    private final int lastObserved;
    private final @Nullable SpaceWeatherFile[] fileOfDay;
    private final DailySeries series;
    private final Lazy<SolarForecast> forecast;

    /** The files are in order of preference. */
    public SpaceWeatherHistory(List<SpaceWeatherFile> files) {
        this(files, Integer.MAX_VALUE);
    }

    private SpaceWeatherHistory(List<SpaceWeatherFile> files, int cut) {
        this.files = files;
        this.first = files.stream().mapToInt(SpaceWeatherFile::first).min().orElseThrow();
        int newest =
                files.stream().mapToInt(SpaceWeatherFile::lastObserved).max().orElseThrow();
        this.lastObserved = Math.max(first, Math.min(cut, newest));
        List<SpaceWeatherFile> predictions = files.stream()
                .filter(file -> cut > newest && file.lastObserved() > newest - STALE_AFTER_DAYS)
                .sorted(Comparator.comparingInt(SpaceWeatherFile::lastObserved).reversed())
                .toList();
        int last = predictions.stream().mapToInt(SpaceWeatherFile::last).max().orElse(lastObserved);
        fileOfDay = new SpaceWeatherFile[last - first + 1];
        series = DailySeries.unknown(fileOfDay.length);
        for (int day = first; day <= last; day++) {
            SpaceWeatherFile file = day <= lastObserved ? observer(day) : predictor(predictions, day);
            fileOfDay[day - first] = file;
            if (file != null) {
                series.flux()[day - first] = file.flux(day);
                series.meanFlux()[day - first] = file.meanFlux(day);
                series.ap()[day - first] = file.ap(day);
            }
        }
        int observedDays = lastObserved - first + 1;
        if (cut < newest) {
            // The published means of the last days would tell of the time after the cut.
            for (int i = Math.max(0, observedDays - SpaceWeatherFile.MEAN_REACH); i < observedDays; i++) {
                series.meanFlux()[i] = SpaceWeatherFile.centredMean(series.flux(), i, observedDays);
            }
        }
        forecast = new Lazy<>(() -> new SolarForecast(series, observedDays));
    }

    /** The history as it stood at the end of an earlier day, without any publisher's prediction: for hindcasts. */
    public SpaceWeatherHistory upTo(int day) {
        return new SpaceWeatherHistory(files, Math.min(day, lastObserved));
    }

    private @Nullable SpaceWeatherFile observer(int day) {
        for (SpaceWeatherFile file : files) {
            if (day <= file.lastObserved() && file.has(day)) {
                return file;
            }
        }
        return null;
    }

    /** The newest prediction, but one with Ap before one without, and a daily one before a monthly one. */
    private static @Nullable SpaceWeatherFile predictor(List<SpaceWeatherFile> newestFirst, int day) {
        SpaceWeatherFile best = null;
        int bestMerit = -1;
        for (SpaceWeatherFile file : newestFirst) {
            int merit = !file.has(day) ? -1 : (Double.isNaN(file.ap(day)) ? 0 : 2) + (day <= file.lastDaily() ? 1 : 0);
            if (merit > bestMerit) {
                best = file;
                bestMerit = merit;
            }
        }
        return best;
    }

    public List<SpaceWeatherFile> files() {
        return files;
    }

    public int first() {
        return first;
    }

    public int lastObserved() {
        return lastObserved;
    }

    /** The last day of any publisher's prediction that is used, or else the last observed one. */
    public int lastPublished() {
        return first + fileOfDay.length - 1;
    }

    /** The three activities are the same up to the last observed day. */
    public DailyWeather on(long day, SolarActivity activity) {
        if (day > lastObserved) {
            return forecast.get().on(day - first, activity);
        }
        if (fileOf(day) == null) {
            return DailyWeather.ASSUMED;
        }
        int i = (int) (day - first);
        return new DailyWeather(
                series.flux()[fileOf(day - 1) == null ? i : i - 1], series.meanFlux()[i], series.ap()[i]);
    }

    /** Whether a span holds a day that no file observed, though it is before the end of the observations. */
    public boolean hasGap(long firstDay, long lastDay) {
        return LongStream.rangeClosed(firstDay, Math.min(lastDay, lastObserved)).anyMatch(day -> fileOf(day) == null);
    }

    /** The files that a span rests on. A forecast rests on those that it is derived from. */
    public Set<Source> sources(long firstDay, long lastDay) {
        Set<Source> sources = new LinkedHashSet<>();
        SpaceWeatherFile previous = null;
        long end = Math.min(lastDay, lastPublished());
        for (long day = lastDay > lastPublished() ? first : Math.max(firstDay, first); day <= end; day++) {
            SpaceWeatherFile file = fileOf(day);
            if (file != null && !file.equals(previous)) {
                sources.add(file.source());
                previous = file;
            }
        }
        return sources;
    }

    /** The corrected values that a span uses, in order of date. A day's flux is used on the day after. */
    public List<Correction> corrections(long firstDay, long lastDay) {
        return files.stream()
                .flatMap(file -> file.corrections().stream().filter(fix -> file.equals(fileOf(fix.mjd()))))
                .filter(fix -> fix.mjd() + fix.delayDays() >= firstDay && fix.mjd() + fix.delayDays() <= lastDay)
                .sorted(Comparator.comparingInt(Correction::mjd))
                .toList();
    }

    private @Nullable SpaceWeatherFile fileOf(long day) {
        return day < first || day > lastPublished() ? null : fileOfDay[(int) (day - first)];
    }
}
