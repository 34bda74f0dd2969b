package dev.apsis.environment.atmosphere;

import dev.apsis.environment.atmosphere.MsisProfile.Level;
import java.util.stream.Stream;

/**
 * NRLMSISE-00's density for drag above 123.435 km (Picone, Hedin, Drob and Aikin 2002), arranged so that all that is
 * constant through a day is computed once. It belongs to one thread.
 *
 * <p>Each gas is in diffusive equilibrium. Up to an altitude of its own it is blended with the profile that it would have
 * if the air were mixed, and corrected for its chemistry.
 */
final class Thermosphere {
    /** The model's atomic mass unit in kg, times the cubic centimetres in a cubic metre. */
    private static final double KG_M3 = 1.66e-27 * 1e6;

    /** Above this altitude the model leaves the temperatures below the join at their means. */
    private static final double LOWER_VARIES_KM = 300;

    /** The model takes a blend for its larger part, and a correction for nothing, beyond these exponents. */
    private static final double BLEND_LIMIT = 10;

    private static final double CORRECTION_LIMIT = 70;

    private static final double[] SCALES = MsisCoefficients.named("PTM");
    private static final double[] A = MsisCoefficients.named("PDL0");
    private static final double[] B = MsisCoefficients.named("PDL1");
    private static final double[] N2 = MsisCoefficients.named("PDM2");
    private static final double[] HOT = MsisCoefficients.named("PDM7");
    private static final double MEAN_MASS = N2[4];
    private static final double BLEND_SHARPNESS = N2[3] * B[5];

    // The expansions, in this order: three temperatures, the gases, hot oxygen, and the five of the lower profile.
    private static final int EXOSPHERE = 0;
    private static final int BASE = 1;
    private static final int GRADIENT = 2;
    private static final int FIRST_GAS = 3;
    private static final int HOT_OXYGEN = 10;
    private static final int FIRST_LOWER = 11;
    private static final MsisExpansion[] EXPANSIONS = Stream.concat(
                    Stream.of("PT", "PD3", "PS", "PD2", "PD0", "PD1", "PD4", "PD5", "PD6", "PD7", "PD8")
                            .map(name -> new MsisExpansion(name, true)),
                    Stream.of("PTL0", "PTL1", "PTL2", "PTL3", "PMA8").map(name -> new MsisExpansion(name, false)))
            .toArray(MsisExpansion[]::new);

    private static final double[] LOWER_SCALES = {SCALES[6], SCALES[2], SCALES[7], SCALES[4]};
    private static final Gas[] GASES = Gas.values();

    /** The gases, with the altitude up to which each is mixed. Nitrogen is first, since the others' ratios refer to it. */
    private enum Gas {
        NITROGEN("PDM2", 28, 0, 160),
        HELIUM("PDM0", 4, -0.38, 200),
        ATOMIC_OXYGEN("PDM1", 16, 0, 300),
        OXYGEN("PDM3", 32, 0, 250),
        ARGON("PDM4", 40, 0.17, 240),
        HYDROGEN("PDM5", 1, -0.38, 320),
        ATOMIC_NITROGEN("PDM6", 14, 0, 450);

        /** The density at the base, the mixing ratio, the turbopause, and then the corrections' sizes and heights. */
        private final double[] c;

        private final double mass;
        private final double thermalDiffusion;
        private final double mixedBelowKm;

        Gas(String array, double mass, double thermalDiffusion, double mixedBelowKm) {
            this.c = MsisCoefficients.named(array);
            this.mass = mass;
            this.thermalDiffusion = thermalDiffusion;
            this.mixedBelowKm = mixedBelowKm;
        }
    }

    private final double[][] weights =
            Stream.of(EXPANSIONS).map(MsisExpansion::newWeights).toArray(double[][]::new);
    private final MsisHarmonics place = new MsisHarmonics();
    private final MsisProfile profile = new MsisProfile();
    private final Level here = new Level();
    private final Level join = new Level();
    private final Level turbopause = new Level();

    private int day;
    private DailyWeather weather = DailyWeather.ASSUMED;

    /** How many of the expansions have been weighed for the day. */
    private int weighed;

    private double season;
    private double altitude;

    void enter(int dayOfYear, DailyWeather conditions) {
        weighed = dayOfYear == day && conditions.equals(weather) ? weighed : 0;
        day = dayOfYear;
        weather = conditions;
    }

    /** In kg/m^3; NaN where the weather takes the model out of its range. */
    double density(double km, double latitudeDeg, double longitudeDeg, double localHours, double secondsOfDay) {
        altitude = km;
        weigh(km < LOWER_VARIES_KM ? EXPANSIONS.length : FIRST_LOWER);
        double sin = Math.sin(MsisHarmonics.DEGREE * latitudeDeg);
        place.at(
                sin,
                Math.cos(MsisHarmonics.DEGREE * latitudeDeg),
                MsisHarmonics.HOUR * localHours,
                MsisHarmonics.DEGREE * longitudeDeg,
                MsisHarmonics.SECOND * secondsOfDay);
        if (!profile.set(1 - 2 * sin * sin, varied(EXOSPHERE, 0), varied(BASE, 1), varied(GRADIENT, 3))) {
            return Double.NaN;
        }
        profile.above(km, here);
        boolean mixing = km <= Gas.ATOMIC_NITROGEN.mixedBelowKm;
        if (mixing) {
            layLowerProfile();
        }
        double mixedNitrogen = 0;
        double sum = 0;
        for (Gas gas : GASES) {
            double variation = variation(FIRST_GAS + gas.ordinal());
            double mean = gas.c[0] * EXPANSIONS[FIRST_GAS + gas.ordinal()].mean();
            double log = here.logDensity(gas.mass, gas.thermalDiffusion);
            if (km <= gas.mixedBelowKm || (mixing && gas == Gas.NITROGEN)) {
                // This is what the density at the base would be, were the gas mixed from its turbopause up.
                double level = gas.c[2] * (gas == Gas.NITROGEN ? B[24] * (1 + A[24] * sin * season) : 1);
                profile.below(level, join, turbopause);
                double mixedAtBase = turbopause.logDensity(gas.mass - MEAN_MASS, gas.thermalDiffusion - 1);
                double absolute = Math.log(mean) + variation + mixedAtBase;
                mixedNitrogen = gas == Gas.NITROGEN ? absolute : mixedNitrogen;
                if (km <= gas.mixedBelowKm) {
                    log = blend(log, mixedAtBase + here.logDensity(MEAN_MASS, 0), gas.mass)
                            + corrections(gas, mixedNitrogen - absolute);
                }
            }
            if (gas == Gas.OXYGEN) {
                log += correction(gas.c[3] * B[23] * activity(), gas.c[6] * B[21], gas.c[7] * B[22], gas.c[7] * A[22]);
            }
            sum += gas.mass * mean * Math.exp(variation + log);
        }
        return KG_M3 * (sum + Gas.ATOMIC_OXYGEN.mass * hotOxygen());
    }

    private void weigh(int count) {
        if (weighed == 0) {
            season = EXPANSIONS[EXOSPHERE].season(day);
        }
        for (; weighed < count; weighed++) {
            double storm = EXPANSIONS[weighed < FIRST_LOWER ? weighed : BASE].storm(weather.ap());
            EXPANSIONS[weighed].weigh(day, weather, storm, weights[weighed]);
        }
    }

    private double variation(int expansion) {
        return EXPANSIONS[expansion].value(weights[expansion], place);
    }

    private double varied(int expansion, int scale) {
        return SCALES[scale] * EXPANSIONS[expansion].mean() * (1 + variation(expansion));
    }

    private void layLowerProfile() {
        boolean varies = altitude < LOWER_VARIES_KM;
        double ratio = 1;
        for (int k = 0; k < LOWER_SCALES.length; k++) {
            ratio = varies ? 1 / (1 - variation(FIRST_LOWER + k)) : 1;
            profile.nodeTemperatures[k + 1] = LOWER_SCALES[k] * EXPANSIONS[FIRST_LOWER + k].mean() * ratio;
        }
        int last = EXPANSIONS.length - 1;
        profile.layBelow(
                SCALES[8] * EXPANSIONS[last].mean() * (varies ? 1 + variation(last) : 1) * ratio * ratio, join);
    }

    /** Of two logarithms, a smooth choice of the diffusive one high up and the mixed one low down. */
    private static double blend(double diffusive, double mixed, double mass) {
        double sharpness = BLEND_SHARPNESS / (MEAN_MASS - mass);
        double exponent = sharpness * (mixed - diffusive);
        if (Math.abs(exponent) > BLEND_LIMIT) {
            return exponent < 0 ? diffusive : mixed;
        }
        return diffusive + Math.log(1 + Math.exp(exponent)) / sharpness;
    }

    /** One correction brings a gas to its share of the air near the ground, and another stands for its chemistry. */
    private double corrections(Gas gas, double nitrogenOverGas) {
        double[] c = gas.c;
        return switch (gas) {
            case NITROGEN -> 0;
            case HELIUM -> correction(nitrogenOverGas + Math.log(c[1]), c[4] * B[0], c[5] * B[1]);
            case ATOMIC_OXYGEN ->
                correction(c[1] * B[16] * activity(), c[4] * B[2], c[5] * B[3], c[5] * B[4])
                        + correction(c[3] * B[14], c[6] * B[12], c[7] * B[13]);
            case OXYGEN -> correction(nitrogenOverGas + Math.log(c[1]), c[4] * B[6], c[5] * B[7]);
            case ARGON -> correction(nitrogenOverGas + Math.log(c[1]), c[4] * B[8], c[5] * B[9]);
            case HYDROGEN ->
                correction(nitrogenOverGas + Math.log(c[1] * Math.abs(B[17])), c[4] * B[10], c[5] * B[11])
                        + correction(c[3] * B[20], c[6] * B[18], c[7] * B[19]);
            case ATOMIC_NITROGEN ->
                correction(nitrogenOverGas + Math.log(c[1] * A[2]), c[4] * A[0], c[5] * A[1])
                        + correction(c[3] * A[5], c[6] * A[3], c[7] * A[4]);
        };
    }

    private double activity() {
        return 1 + A[23] * (weather.meanFlux() - MsisExpansion.USUAL_FLUX);
    }

    /** A logarithm that has its full size far on one side of a height, and fades over a scale on the other. */
    private double correction(double size, double heightKm, double scaleKm) {
        double exponent = (altitude - heightKm) / scaleKm;
        return exponent > CORRECTION_LIMIT ? 0 : size / (1 + Math.exp(exponent));
    }

    /** The same, with the mean of two ways to fade. */
    private double correction(double size, double heightKm, double scaleKm, double otherScaleKm) {
        double one = (altitude - heightKm) / scaleKm;
        double other = (altitude - heightKm) / otherScaleKm;
        return one > CORRECTION_LIMIT || other > CORRECTION_LIMIT
                ? 0
                : size / (1 + 0.5 * (Math.exp(one) + Math.exp(other)));
    }

    /** The anomalous oxygen, which has one temperature at all heights and a Chapman layer's lower edge. */
    private double hotOxygen() {
        double mass = Gas.ATOMIC_OXYGEN.mass;
        double temperature = HOT[9] * A[6];
        double thinning = profile.geopotential(altitude, MsisProfile.BASE_KM)
                / profile.scaleHeight(MsisProfile.BASE_KM, mass, temperature);
        double edge =
                HOT[5] / profile.scaleHeight(HOT[4], mass, temperature) * (Math.exp((HOT[4] - altitude) / HOT[5]) - 1);
        return HOT[0] * EXPANSIONS[HOT_OXYGEN].mean() * Math.exp(variation(HOT_OXYGEN) - thinning - edge);
    }
}
