package dev.apsis.environment.atmosphere;

import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Daily solar flux and geomagnetic indices in CSSI's fixed columns, as CSSI and CelesTrak write them. A monthly
 * prediction holds until the next row. CelesTrak's monthly rows have no Ap.
 */
public final class SpaceWeatherFile {
    public static final Pattern FILE_NAME =
            Pattern.compile("(?:SpaceWeather|SW)(?:-.*|\\d*)\\.txt", Pattern.CASE_INSENSITIVE);

    /** What is assumed where nothing is known: moderate activity. */
    public static final Conditions ASSUMED = new Conditions(150, 150, 15);

    /** NRLMSISE-00's inputs for a day: the observed flux of the day before, its centred 81-day mean, and the daily Ap. */
    public record Conditions(double flux, double meanFlux, double ap) {}

    private final Source source;
    private final List<Conditions> days = new ArrayList<>();
    private int first;
    private int lastObserved;
    private int lastDaily;
    private int lastAp;
    private String section = "";

    private SpaceWeatherFile(Source source) {
        this.source = source;
    }

    public static SpaceWeatherFile read(Source source) throws IOException {
        SpaceWeatherFile file = new SpaceWeatherFile(source);
        source.forEachLine(file::parse);
        if (file.lastObserved == 0) {
            throw new IOException("it holds no observed space weather");
        }
        if (!file.section.isEmpty()) {
            throw new IOException("it is cut short in its section " + file.section);
        }
        return file;
    }

    /**
     * The file for a span of UTC days: the first that observed it all, or else has daily values for it all, or else any
     * values; failing those, the one that reaches furthest into it.
     */
    public static Optional<SpaceWeatherFile> choose(List<SpaceWeatherFile> files, long firstDay, long lastDay) {
        Comparator<SpaceWeatherFile> merit = Comparator.<SpaceWeatherFile>comparingLong(
                        file -> Math.min(lastDay, file.lastAp) - Math.max(firstDay, file.first))
                .thenComparing(file -> lastDay <= file.lastObserved)
                .thenComparing(file -> lastDay <= file.lastDaily);
        return files.stream()
                .filter(file -> firstDay <= file.last() && lastDay >= file.first)
                .reduce((best, other) -> merit.compare(other, best) > 0 ? other : best);
    }

    private void parse(String line) {
        if (line.startsWith("BEGIN ")) {
            section = line.substring(6).strip();
        } else if (line.startsWith("END ")) {
            section = "";
        } else if (!line.isBlank() && (section.equals("OBSERVED") || section.endsWith("_PREDICTED"))) {
            parseRow(line);
        }
    }

    private void parseRow(String line) {
        int mjd = Epoch.mjd(LocalDate.of(
                (int) Source.column(line, 0, 4), (int) Source.column(line, 4, 7), (int) Source.column(line, 7, 10)));
        Conditions row = new Conditions(
                Source.column(line, 112, 118), Source.column(line, 118, 124), Source.column(line, 78, 82));
        if (!(row.flux() >= 0 && row.meanFlux() > 0)) {
            throw new IllegalArgumentException("the solar flux is missing");
        }
        if (days.isEmpty()) {
            first = mjd;
        }
        if (mjd > last()) {
            while (last() < mjd - 1) {
                days.add(days.get(days.size() - 1));
            }
            days.add(row);
            lastObserved = section.equals("OBSERVED") ? mjd : lastObserved;
            lastDaily = section.startsWith("MONTHLY") ? lastDaily : mjd;
            lastAp = Double.isNaN(row.ap()) ? lastAp : mjd;
        }
    }

    public Source source() {
        return source;
    }

    public int first() {
        return first;
    }

    public int last() {
        return first + days.size() - 1;
    }

    public int lastObserved() {
        return lastObserved;
    }

    public int lastAp() {
        return lastAp;
    }

    public Conditions on(long mjd) {
        if (mjd < first || mjd > last()) {
            return ASSUMED;
        }
        Conditions today = days.get((int) (mjd - first));
        Conditions yesterday = days.get((int) Math.max(0, mjd - first - 1));
        // A day without a measurement has a flux of zero.
        double flux = yesterday.flux() > 0 ? yesterday.flux() : today.meanFlux();
        return new Conditions(
                flux, today.meanFlux(), mjd > lastAp || Double.isNaN(today.ap()) ? ASSUMED.ap() : today.ap());
    }

    public DataFile describe() {
        String about = "Solar flux, and geomagnetic indices to " + Epoch.date(lastAp);
        return source.describe(
                DataKind.SPACE_WEATHER, about, Epoch.date(first), Epoch.date(last()), Epoch.date(lastObserved));
    }
}
