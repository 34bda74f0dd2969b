package dev.apsis.environment.atmosphere;

import dev.apsis.environment.atmosphere.MsisHarmonics.Wave;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One of NRLMSISE-00's expansions G(L) (Hedin 1987, appendix), with the daily Ap. The season and the space weather stay
 * the same through a day, so G is then a short sum of {@link MsisHarmonics} with constant weights. Here p is the
 * published array, and each term is named by its places in it. Instances are immutable and shared.
 */
final class MsisExpansion {
    /** The model's rounding of 2 pi over a year's days. */
    static final double DAY = 1.72142e-2;

    static final double USUAL_FLUX = 150;

    /** What a term is multiplied by on a given day. */
    private enum Factor {
        ONE,
        FLUX,
        MEAN_FLUX,
        ANNUAL,
        SEMIANNUAL,
        SEASON,
        SEMIANNUAL_SEASON,
        SEASON_BY_FLUX,
        TIDE,
        TIDE_BY_SEASON,
        STORM,
        STORM_BY_SEASON,
        LONGITUDE,
        LONGITUDE_BY_SEASON,
        UNIVERSAL_TIME,
        UNIVERSAL_TIME_BY_SEASON,
        MIXED
    }

    private static final int FACTORS = Factor.values().length;

    private record Term(int slot, int factor, double amplitude) {}

    private final double[] p;
    private final boolean upper;
    private final List<Term> terms = new ArrayList<>();
    private final List<Integer> slots = new ArrayList<>();

    /** For each weight, the index of its harmonic. */
    private final int[] harmonics;

    /** @param upper whether it has the full form, or the shorter one of the temperatures below 120 km */
    MsisExpansion(String name, boolean upper) {
        p = MsisCoefficients.named(name);
        this.upper = upper;
        if (upper) {
            upperTerms();
        } else {
            lowerTerms();
        }
        harmonics = slots.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The mean value that the expansion varies. */
    double mean() {
        return p[0];
    }

    double[] newWeights() {
        return new double[harmonics.length];
    }

    /** The cosine that tells summer from winter. */
    double season(int dayOfYear) {
        return Math.cos(DAY * (dayOfYear - p[13]));
    }

    /** The response to the magnetic index, which saturates in a storm. */
    double storm(double ap) {
        double rate = p[43] < 0 ? 1e-5 : p[43];
        return ap - 4 + (p[44] - 1) * (ap - 4 + (Math.exp(-rate * (ap - 4)) - 1) / rate);
    }

    /** Writes the weights of a day. */
    void weigh(int day, DailyWeather weather, double storm, double[] weights) {
        double daily = weather.flux() - weather.meanFlux();
        double mean = weather.meanFlux() - USUAL_FLUX;
        double season = season(day);
        double[] f = new double[FACTORS];
        f[Factor.ONE.ordinal()] = 1;
        f[Factor.MEAN_FLUX.ordinal()] = mean;
        f[Factor.ANNUAL.ordinal()] = Math.cos(DAY * (day - p[31]));
        f[Factor.SEMIANNUAL.ordinal()] = Math.cos(2 * DAY * (day - p[17]));
        f[Factor.SEASON.ordinal()] = season;
        f[Factor.SEMIANNUAL_SEASON.ordinal()] = Math.cos(2 * DAY * (day - p[38]));
        f[Factor.STORM.ordinal()] = storm;
        f[Factor.STORM_BY_SEASON.ordinal()] = storm * season;
        double tide = 1;
        if (upper) {
            double burst = p[19] * daily + p[20] * daily * daily;
            tide += p[49] * mean + burst;
            f[Factor.FLUX.ordinal()] = burst + (p[19] * p[59] * daily + p[29] * mean) * mean;
            f[Factor.SEASON_BY_FLUX.ordinal()] = (1 + p[47] * mean + burst) * season;
            f[Factor.LONGITUDE.ordinal()] = 1 + p[80] * mean;
            f[Factor.LONGITUDE_BY_SEASON.ordinal()] = (1 + p[80] * mean) * season;
            f[Factor.UNIVERSAL_TIME.ordinal()] = 1 + p[81] * mean;
            f[Factor.UNIVERSAL_TIME_BY_SEASON.ordinal()] = (1 + p[81] * mean) * season;
            f[Factor.MIXED.ordinal()] = 1 + p[137] * mean;
        } else {
            f[Factor.LONGITUDE.ordinal()] = 1 + yearly(day, 83, 1) + yearly(day, 87, 2);
            f[Factor.LONGITUDE_BY_SEASON.ordinal()] = yearly(day, 80, 1) + yearly(day, 85, 2);
        }
        f[Factor.TIDE.ordinal()] = tide;
        f[Factor.TIDE_BY_SEASON.ordinal()] = tide * season;
        Arrays.fill(weights, 0);
        for (Term term : terms) {
            weights[term.slot] += term.amplitude * f[term.factor];
        }
    }

    double value(double[] weights, MsisHarmonics place) {
        double[] values = place.values;
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < weights.length; i += 2) {
            even += weights[i] * values[harmonics[i]];
            odd += weights[i + 1] * values[harmonics[i + 1]];
        }
        return even + odd + (i < weights.length ? weights[i] * values[harmonics[i]] : 0);
    }

    /** A wave with so many periods in the year, whose amplitude and phase stand side by side. */
    private double yearly(int day, int at, int periods) {
        return p[at] == 0 ? 0 : p[at] * Math.cos(periods * DAY * (day - p[at + 1]));
    }

    private void upperTerms() {
        put(Wave.ZONAL.index(0), Factor.FLUX, 1);
        zonal(Factor.ONE, 0, 30, 1, 26, 2, 1, 4, 2, 6, 22);
        zonal(Factor.MEAN_FLUX, 0, 21, 2, 14);
        zonal(Factor.ANNUAL, 0, 18);
        zonal(Factor.SEMIANNUAL, 0, 15, 2, 16);
        zonal(Factor.SEASON_BY_FLUX, 1, 9, 3, 10);
        zonal(Factor.STORM, 0, 32, 2, 45, 4, 34);
        zonal(Factor.STORM_BY_SEASON, 1, 100, 3, 101, 5, 102);
        commonTerms();
        pairs(Wave.DIURNAL, Factor.TIDE, 5, 27, 28);
        pairs(Wave.TERDIURNAL, Factor.TIDE_BY_SEASON, 4, 94, 93, 6, 48, 46);
        pairs(Wave.LONGITUDE, Factor.LONGITUDE, 1, 103, 106, 2, 64, 90, 3, 104, 107, 4, 65, 91, 5, 105, 108, 6, 66, 92);
        pairs(Wave.LONGITUDE, Factor.LONGITUDE_BY_SEASON, 1, 109, 112, 3, 110, 113, 5, 111, 114);
        phased(Wave.DIURNAL, Factor.STORM, 1, MsisHarmonics.HOUR * p[124], 1, 121);
        phased(Wave.LONGITUDE, Factor.STORM, 1, MsisHarmonics.DEGREE * p[63], 2, 60);
        phased(Wave.LONGITUDE_BY_SINE, Factor.STORM, p[120], MsisHarmonics.DEGREE * p[63], 2, 60);
        phased(Wave.LONGITUDE, Factor.STORM_BY_SEASON, 1, MsisHarmonics.DEGREE * p[118], 1, 115);
        phased(Wave.UNIVERSAL_TIME, Factor.STORM, 1, MsisHarmonics.SECOND * p[75], 1, 83);
        phased(Wave.MIXED, Factor.MIXED, 1, MsisHarmonics.SECOND * p[79], 3, 76);
        // The universal time's own term has two factors that are linear in the sine of the latitude, multiplied out.
        double phase = MsisHarmonics.SECOND * p[71];
        phased(Wave.UNIVERSAL_TIME, Factor.UNIVERSAL_TIME, 1, phase, 1, 68);
        phased(Wave.UNIVERSAL_TIME_BY_SINE, Factor.UNIVERSAL_TIME, p[95], phase, 1, 68);
        phased(Wave.UNIVERSAL_TIME_BY_SINE, Factor.UNIVERSAL_TIME_BY_SEASON, p[119], phase, 1, 68);
        phased(Wave.UNIVERSAL_TIME_BY_SINE_SQUARED, Factor.UNIVERSAL_TIME_BY_SEASON, p[95] * p[119], phase, 1, 68);
    }

    private void lowerTerms() {
        zonal(Factor.ONE, 1, 26, 2, 1, 3, 14, 4, 2, 5, 59, 6, 22);
        zonal(Factor.MEAN_FLUX, 0, 21);
        zonal(Factor.ANNUAL, 0, 18, 2, 47, 4, 29);
        zonal(Factor.SEMIANNUAL, 0, 15, 2, 16, 4, 30);
        zonal(Factor.SEASON, 1, 9, 3, 10, 5, 20);
        zonal(Factor.STORM, 0, 32, 2, 45);
        commonTerms();
        int[] longitude = {1, 74, 77, 2, 64, 90, 3, 75, 78, 4, 65, 91, 5, 76, 79, 6, 66, 92};
        pairs(Wave.LONGITUDE, Factor.LONGITUDE, longitude);
        pairs(Wave.LONGITUDE_BY_SINE, Factor.LONGITUDE_BY_SEASON, longitude);
    }

    private void commonTerms() {
        zonal(Factor.SEMIANNUAL_SEASON, 1, 37);
        pairs(Wave.DIURNAL, Factor.TIDE, 1, 3, 6, 3, 4, 7);
        pairs(Wave.DIURNAL, Factor.TIDE_BY_SEASON, 2, 11, 12);
        pairs(Wave.SEMIDIURNAL, Factor.TIDE, 2, 5, 8, 4, 41, 42);
        pairs(Wave.SEMIDIURNAL, Factor.TIDE_BY_SEASON, 3, 23, 33, 5, 35, 36);
        pairs(Wave.TERDIURNAL, Factor.TIDE, 3, 40, 39);
    }

    /** Takes a degree and its coefficient's place, any number of times. */
    private void zonal(Factor factor, int... entries) {
        for (int i = 0; i < entries.length; i += 2) {
            put(Wave.ZONAL.index(entries[i]), factor, p[entries[i + 1]]);
        }
    }

    /** Takes a degree, the place of the cosine's coefficient and that of the sine's, any number of times. */
    private void pairs(Wave wave, Factor factor, int... entries) {
        for (int i = 0; i < entries.length; i += 3) {
            put(wave.index(entries[i]), factor, p[entries[i + 1]]);
            put(wave.index(entries[i]) + 1, factor, p[entries[i + 2]]);
        }
    }

    /** Three terms of every second degree that share a phase, and whose coefficients stand side by side. */
    private void phased(Wave wave, Factor factor, double scale, double phase, int firstDegree, int firstPlace) {
        for (int k = 0; k < 3; k++) {
            put(wave.index(firstDegree + 2 * k), factor, scale * p[firstPlace + k] * Math.cos(phase));
            put(wave.index(firstDegree + 2 * k) + 1, factor, scale * p[firstPlace + k] * Math.sin(phase));
        }
    }

    private void put(int harmonic, Factor factor, double amplitude) {
        if (amplitude != 0) {
            if (!slots.contains(harmonic)) {
                slots.add(harmonic);
            }
            terms.add(new Term(slots.indexOf(harmonic), factor.ordinal(), amplitude));
        }
    }
}
