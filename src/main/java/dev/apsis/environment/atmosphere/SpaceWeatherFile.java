package dev.apsis.environment.atmosphere;

import dev.apsis.environment.atmosphere.SpaceWeatherRows.Basis;
import dev.apsis.environment.atmosphere.SpaceWeatherRows.Row;
import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.DataKind;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One file's daily solar flux and geomagnetic index, held to the range in which NRLMSISE-00 is valid. A monthly
 * prediction holds until the next row.
 *
 * <p>The flux stands for the Sun's ultraviolet light through the day, but is measured in one hour. A flare in that
 * hour gives a reading that the air never felt, so it is replaced by the last sound one, as CSSI does.
 */
public final class SpaceWeatherFile {
    private static final String FLUX = "F10.7";

    /** The mean flux is taken over this many days on each side. */
    static final int MEAN_REACH = 40;

    /** A reading is compared with the median of this many days on each side. */
    private static final int FLARE_REACH = 3;

    /** Every day since 1957 that exceeds that median by more than half is an isolated burst. */
    private static final double FLARE_RATIO = 1.5;

    /**
     * A published value that was not used.
     *
     * @param quantity its name in a sentence
     * @param published NaN if it was missing
     */
    public record Correction(int mjd, String quantity, double published, double used, boolean flare) {
        /** The model takes a day's flux on the day after. */
        int delayDays() {
            return quantity.equals(FLUX) ? 1 : 0;
        }
    }

    private final Source source;
    private final int first;
    private final int lastObserved;
    private final int lastDaily;
    private final boolean[] present;
    private final double[] flux;
    private final double[] meanFlux;
    private final double[] ap;
    private final List<Correction> corrections = new ArrayList<>();

    private SpaceWeatherFile(Source source, List<Row> rows) {
        this.source = source;
        this.first = rows.get(0).mjd();
        this.lastObserved = lastDay(rows, Basis.OBSERVED);
        this.lastDaily = Math.max(lastObserved, lastDay(rows, Basis.DAILY_PREDICTION));
        int days = rows.get(rows.size() - 1).mjd() - first + 1;
        present = new boolean[days];
        flux = new double[days];
        meanFlux = new double[days];
        ap = new double[days];
        Arrays.fill(flux, Double.NaN);
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            boolean holds = row.mjd() > lastObserved && r + 1 < rows.size();
            int end = holds ? Math.max(rows.get(r + 1).mjd(), row.mjd() + 1) : row.mjd() + 1;
            for (int i = row.mjd() - first; i < end - first; i++) {
                if (!present[i]) {
                    present[i] = true;
                    flux[i] = row.flux();
                    meanFlux[i] = row.meanFlux();
                    ap[i] = row.ap();
                }
            }
        }
        double[] published = flux.clone();
        for (int i = 0; i < days; i++) {
            if (present[i]) {
                correctFlux(i, published);
                correctAp(i);
            }
        }
        removeFlaresFromMeans(published);
        IntStream.range(0, days).filter(i -> present[i]).forEach(this::correctMean);
    }

    public static SpaceWeatherFile read(Source source) throws IOException {
        List<Row> rows = SpaceWeatherRows.read(source);
        if (rows.stream().noneMatch(row -> row.basis() == Basis.OBSERVED && sound(row.flux()))) {
            throw new IOException("it holds no observed space weather");
        }
        return new SpaceWeatherFile(source, rows);
    }

    private static int lastDay(List<Row> rows, Basis basis) {
        return rows.stream()
                .filter(row -> row.basis() == basis)
                .mapToInt(Row::mjd)
                .max()
                .orElse(0);
    }

    private static boolean sound(double flux) {
        return flux >= DailyWeather.LEAST_FLUX && flux <= DailyWeather.MOST_FLUX;
    }

    private void correctFlux(int i, double[] published) {
        double[] week = Arrays.stream(
                        published, Math.max(0, i - FLARE_REACH), Math.min(flux.length, i + FLARE_REACH + 1))
                .filter(SpaceWeatherFile::sound)
                .sorted()
                .toArray();
        double median = week.length == 0 ? DailyWeather.ASSUMED.flux() : week[week.length / 2];
        boolean flare =
                flux[i] > DailyWeather.MOST_FLUX || (first + i <= lastObserved && flux[i] > FLARE_RATIO * median);
        if (flare || !sound(flux[i])) {
            flux[i] = i > 0 && present[i - 1] ? flux[i - 1] : median;
            corrections.add(new Correction(first + i, FLUX, published[i], flux[i], flare));
        }
    }

    /** A prediction may lack the index, and then keeps NaN. */
    private void correctAp(int i) {
        boolean valid = ap[i] >= 0 && ap[i] <= DailyWeather.MOST_AP;
        if (!valid && (first + i <= lastObserved || !Double.isNaN(ap[i]))) {
            double used = i > 0 && present[i - 1] && !Double.isNaN(ap[i - 1]) ? ap[i - 1] : DailyWeather.ASSUMED.ap();
            corrections.add(new Correction(first + i, "Ap", ap[i], used, false));
            ap[i] = used;
        }
    }

    /**
     * A reading beyond the model's range lifts the 81-day means around it by up to 10 units. CSSI takes it out of them
     * and CelesTrak does not, so it is taken out wherever the published mean shows that it is still in.
     */
    private void removeFlaresFromMeans(double[] published) {
        double[] excess = new double[flux.length];
        for (int i = 0; i < flux.length; i++) {
            if (published[i] > DailyWeather.MOST_FLUX) {
                for (int j = Math.max(0, i - MEAN_REACH); j <= Math.min(flux.length - 1, i + MEAN_REACH); j++) {
                    excess[j] += (published[i] - flux[i]) / (2 * MEAN_REACH + 1);
                }
            }
        }
        for (int i = 0; i < flux.length; i++) {
            if (excess[i] > 0 && meanFlux[i] - centredMean(flux, i, flux.length) > excess[i] / 2) {
                meanFlux[i] -= excess[i];
            }
        }
    }

    /** A file need not give the mean, which follows from the daily values. */
    private void correctMean(int i) {
        double published = meanFlux[i];
        if (!(published >= DailyWeather.LEAST_FLUX && published <= DailyWeather.MOST_MEAN_FLUX)) {
            meanFlux[i] = Math.min(centredMean(flux, i, flux.length), DailyWeather.MOST_MEAN_FLUX);
            if (!Double.isNaN(published)) {
                corrections.add(new Correction(first + i, "the 81-day mean of F10.7", published, meanFlux[i], false));
            }
        }
    }

    /** The 81-day mean about an index, of those values before {@code end} that are known. */
    static double centredMean(double[] values, int i, int end) {
        return DailySeries.average(values, i - MEAN_REACH, Math.min(end, i + MEAN_REACH + 1));
    }

    public Source source() {
        return source;
    }

    int first() {
        return first;
    }

    int last() {
        return first + flux.length - 1;
    }

    int lastObserved() {
        return lastObserved;
    }

    int lastDaily() {
        return lastDaily;
    }

    boolean has(int mjd) {
        return mjd >= first && mjd <= last() && present[mjd - first];
    }

    /** The flux on this very day. */
    double flux(int mjd) {
        return flux[mjd - first];
    }

    double meanFlux(int mjd) {
        return meanFlux[mjd - first];
    }

    /** NaN in a prediction that has none. */
    double ap(int mjd) {
        return ap[mjd - first];
    }

    List<Correction> corrections() {
        return corrections;
    }

    public DataFile describe() {
        int lastAp = last();
        while (!has(lastAp) || Double.isNaN(ap(lastAp))) {
            lastAp--;
        }
        String about = "Solar flux, and geomagnetic indices to " + Epoch.date(lastAp);
        return source.describe(
                DataKind.SPACE_WEATHER, about, Epoch.date(first), Epoch.date(last()), Epoch.date(lastObserved));
    }
}
