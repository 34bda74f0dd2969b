package dev.apsis.environment.atmosphere;

/**
 * The functions of place and time of day in which NRLMSISE-00 expands all its quantities: a Legendre function of the
 * latitude, times the cosine or the sine of an angle.
 */
final class MsisHarmonics {
    // The model rounds its conversions of angles, and its coefficients were fitted with these.
    static final double DEGREE = 1.74533e-2;
    static final double HOUR = 0.2618;
    static final double SECOND = 7.2722e-5;

    private static final int DEGREES = 8;

    /** The angle of a family of functions, with the order of their Legendre functions. */
    enum Wave {
        ZONAL(0),
        DIURNAL(1),
        SEMIDIURNAL(2),
        TERDIURNAL(3),
        LONGITUDE(1),
        /** Times the sine of the latitude. */
        LONGITUDE_BY_SINE(1),
        UNIVERSAL_TIME(0),
        UNIVERSAL_TIME_BY_SINE(0),
        UNIVERSAL_TIME_BY_SINE_SQUARED(0),
        /** The universal time plus twice the longitude. */
        MIXED(2);

        private final int order;

        Wave(int order) {
            this.order = order;
        }

        /** The index of the cosine's function of a degree. The sine's follows it. */
        int index(int degree) {
            return 2 * (DEGREES * ordinal() + degree);
        }
    }

    final double[] values = new double[2 * DEGREES * Wave.values().length];

    /** Unnormalised, by order and degree. */
    private final double[][] legendre = new double[4][DEGREES];

    /** The angles are in the model's own radians. */
    void at(double sinLatitude, double cosLatitude, double localTime, double longitude, double universalTime) {
        double diagonal = 1;
        for (int m = 0; m < legendre.length; m++) {
            double[] p = legendre[m];
            p[m] = diagonal;
            p[m + 1] = (2 * m + 1) * sinLatitude * diagonal;
            for (int n = m + 2; n < DEGREES; n++) {
                p[n] = ((2 * n - 1) * sinLatitude * p[n - 1] - (n + m - 1) * p[n - 2]) * (1.0 / (n - m));
            }
            diagonal *= (2 * m + 1) * cosLatitude;
        }
        fill(Wave.ZONAL, 1, 0);
        double c = Math.cos(localTime);
        double s = Math.sin(localTime);
        fill(Wave.DIURNAL, c, s);
        fill(Wave.SEMIDIURNAL, c * c - s * s, 2 * s * c);
        fill(Wave.TERDIURNAL, c * (4 * c * c - 3), s * (3 - 4 * s * s));
        c = Math.cos(longitude);
        s = Math.sin(longitude);
        fill(Wave.LONGITUDE, c, s);
        fill(Wave.LONGITUDE_BY_SINE, sinLatitude * c, sinLatitude * s);
        double cosTime = Math.cos(universalTime);
        double sinTime = Math.sin(universalTime);
        double squared = sinLatitude * sinLatitude;
        fill(Wave.UNIVERSAL_TIME, cosTime, sinTime);
        fill(Wave.UNIVERSAL_TIME_BY_SINE, sinLatitude * cosTime, sinLatitude * sinTime);
        fill(Wave.UNIVERSAL_TIME_BY_SINE_SQUARED, squared * cosTime, squared * sinTime);
        double cosTwice = c * c - s * s;
        double sinTwice = 2 * s * c;
        fill(Wave.MIXED, cosTime * cosTwice - sinTime * sinTwice, sinTime * cosTwice + cosTime * sinTwice);
    }

    private void fill(Wave wave, double cos, double sin) {
        double[] p = legendre[wave.order];
        int at = wave.index(0);
        for (int n = 0; n < DEGREES; n++) {
            values[at + 2 * n] = cos * p[n];
            values[at + 2 * n + 1] = sin * p[n];
        }
    }
}
