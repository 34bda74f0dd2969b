package dev.apsis.environment.atmosphere;

/**
 * NRLMSISE-00's temperature over one place, and how a gas in equilibrium thins out under it (Hedin 1987, equations A1 to
 * A14). Above {@link #JOIN_KM} it is Bates's profile. Below, its inverse is a cubic spline, which is needed only at the
 * turbopause. Densities are logarithms, relative to that at {@link #BASE_KM}.
 */
final class MsisProfile {
    static final double JOIN_KM = 123.435;
    static final double BASE_KM = 120;

    /** The gas constant, for gravity in cm/s^2, heights in km and masses in atomic units. */
    private static final double GAS = 831.4;

    private static final double[] NODES_KM = {JOIN_KM, 110, 100, 90, 72.5};
    private static final int LAST = NODES_KM.length - 1;

    /** The temperatures at the spline's nodes. The caller fills in all but the first. */
    final double[] nodeTemperatures = new double[NODES_KM.length];

    private final double[] heights = new double[NODES_KM.length];
    private final double[] curvatures = new double[NODES_KM.length];
    private final double[] eliminated = new double[NODES_KM.length];

    private double surfaceGravity;
    private double radius;
    private double exospheric;
    private double base;
    private double shape;

    /** A level, reduced to what every gas needs: ln n = -mass weight - (1 + thermal diffusion) warming. */
    static final class Level {
        private double weight;
        private double warming;

        double logDensity(double mass, double thermalDiffusion) {
            return -mass * weight - (1 + thermalDiffusion) * warming;
        }
    }

    /**
     * Sets the place and the temperatures, and says whether they rise with height as the model assumes.
     *
     * @param gradient of the temperature at the base, in K/km
     */
    boolean set(double cosTwiceLatitude, double exosphericK, double baseK, double gradient) {
        surfaceGravity = 980.616 * (1 - 0.0026373 * cosTwiceLatitude);
        radius = 2e-5 * surfaceGravity / (3.085462e-6 + 2.27e-9 * cosTwiceLatitude);
        exospheric = exosphericK;
        base = baseK;
        shape = gradient / (exospheric - base);
        return base > 0 && exospheric > base && gradient > 0;
    }

    /** Writes a level at or above the join, and returns its temperature. */
    double above(double km, Level level) {
        double height = geopotential(km, BASE_KM);
        double temperature = exospheric - (exospheric - base) * Math.exp(-shape * height);
        level.warming = Math.log(temperature / base);
        level.weight = gravity(BASE_KM) / (GAS * exospheric) * (height + level.warming / shape);
        return temperature;
    }

    /** Lays the spline, given the gradient at its lowest node, and writes the level of the join. */
    void layBelow(double lowestGradient, Level join) {
        double[] t = nodeTemperatures;
        t[0] = above(JOIN_KM, join);
        for (int k = 1; k <= LAST; k++) {
            heights[k] = geopotential(NODES_KM[k], JOIN_KM);
        }
        double top = (radius + BASE_KM) / (radius + JOIN_KM);
        double bottom = (radius + NODES_KM[LAST]) / (radius + JOIN_KM);
        double slope = -(exospheric - t[0]) * shape * top * top / (t[0] * t[0]);
        // Thomas's algorithm, on the equations that make the slope continuous and give it its values at both ends.
        double before = 0;
        for (int k = 0; k <= LAST; k++) {
            double after = k == LAST ? 0 : heights[k + 1] - heights[k];
            double next =
                    k == LAST ? -lowestGradient * bottom * bottom / (t[k] * t[k]) : (1 / t[k + 1] - 1 / t[k]) / after;
            double pivot = 2 * (before + after) - (k == 0 ? 0 : before * eliminated[k - 1]);
            eliminated[k] = after / pivot;
            curvatures[k] = (6 * (next - slope) - (k == 0 ? 0 : before * curvatures[k - 1])) / pivot;
            slope = next;
            before = after;
        }
        for (int k = LAST - 1; k >= 0; k--) {
            curvatures[k] -= eliminated[k] * curvatures[k + 1];
        }
    }

    /** Writes a level within the spline. */
    void below(double km, Level join, Level level) {
        double height = geopotential(km, JOIN_KM);
        double integral = 0;
        double inverse = 0;
        for (int k = 0; k < LAST && height < heights[k]; k++) {
            double h = heights[k + 1] - heights[k];
            double x = Math.max(height, heights[k + 1]) - heights[k];
            double value = 1 / nodeTemperatures[k];
            double slope = (1 / nodeTemperatures[k + 1] - value) / h - h * (2 * curvatures[k] + curvatures[k + 1]) / 6;
            double cubic = (curvatures[k + 1] - curvatures[k]) / (6 * h);
            inverse = value + x * (slope + x * (curvatures[k] / 2 + x * cubic));
            integral += x * (value + x * (slope / 2 + x * (curvatures[k] / 6 + x * cubic / 4)));
        }
        level.warming = join.warming - Math.log(nodeTemperatures[0] * inverse);
        level.weight = join.weight + gravity(JOIN_KM) / GAS * integral;
    }

    /** The scale height in km of a gas at a temperature of its own. */
    double scaleHeight(double km, double mass, double temperature) {
        return GAS * temperature / (gravity(km) * mass);
    }

    /** The geopotential height of one level over another. */
    double geopotential(double km, double overKm) {
        return (km - overKm) * (radius + overKm) / (radius + km);
    }

    private double gravity(double km) {
        double ratio = radius / (radius + km);
        return surfaceGravity * ratio * ratio;
    }
}
