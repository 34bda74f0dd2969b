package dev.apsis.environment.tides;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.SolidTidesField;
import dev.apsis.engine.force.TideSystem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.frames.EopHistory;
import dev.apsis.environment.planets.BodyStates;
import dev.apsis.environment.planets.EphemerisPoint;
import dev.apsis.environment.planets.PlanetaryEphemeris;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.OrekitTime;
import dev.apsis.environment.time.Timeline;
import java.util.List;
import org.orekit.time.TimeVectorFunction;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.LoveNumbers;

/**
 * The changes that the solid tides make to the Earth's harmonics in ITRF, in the order of {@link SolidTidesField}. The
 * equations are those of the IERS Conventions (2010); Orekit supplies their tables 6.3 and 6.5.
 */
final class TideCoefficients {
    private static final int C20 = 0;
    private static final int C21 = 1;
    private static final int S21 = 2;
    private static final int C30 = 5;
    private static final int C40 = 12;

    /** Equation 6.14: A0 H0, the permanent tide's share of C20 before any Love number. */
    private static final double PERMANENT = 4.4228e-8 * -0.31460;

    /** Section 6.4: the pole tide's C21 for an arcsecond of wobble, and the part of it that is out of phase. */
    private static final double POLE_TIDE = -1.333e-9;

    private static final double POLE_TIDE_LAG = 0.0115;
    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);
    private static final double YEAR_S = 365.25 * Epoch.DAY;

    /** Table 7.7: the mean pole in milliarcseconds, by rising powers of the years since 2000; until 2010, and after. */
    private static final double[][] MEAN_X = {{55.974, 1.8243, 0.18413, 0.007024}, {23.513, 7.6141, 0, 0}};

    private static final double[][] MEAN_Y = {{346.346, 1.7896, -0.10729, -0.000908}, {358.891, -0.6287, 0, 0}};
    private static final double MEAN_POLE_JOINT = 10;

    private static final LoveNumbers LOVE = IERSConventions.IERS_2010.getLoveNumbers();

    /** Its sidereal time is taken from TAI, so it is asked for the instant whose TAI reads as UT1 does. */
    private static final TimeVectorFunction FREQUENCY_DEPENDENCE =
            IERSConventions.IERS_2010.getTideFrequencyDependenceFunction(OrekitTime.SCALES.getTAI(), OrekitTime.SCALES);

    private final PlanetaryEphemeris planets;
    private final EopHistory history;
    private final TideSystem system;

    TideCoefficients(PlanetaryEphemeris planets, EopHistory history, TideSystem system) {
        this.planets = planets;
        this.history = history;
        this.system = system;
    }

    /** @param toEarthFixed the matrix from GCRF to ITRF at that instant, row by row */
    double[] at(Epoch instant, double[] toEarthFixed) {
        double[] k = new double[SolidTidesField.TERMS];
        BodyStates states = planets.states(Timeline.of(instant, Center.EARTH));
        for (Body body : List.of(Body.MOON, Body.SUN)) {
            Vec3 position = states.state(EphemerisPoint.of(body), EphemerisPoint.EARTH, 0)
                    .position();
            addRaisedBy(planets.mu(body), position, toEarthFixed, k);
        }
        double[] eop = history.at(instant);
        // Step 2, equations 6.8: the Love numbers of degree 2 depend on the tide's frequency.
        double[] corrections = FREQUENCY_DEPENDENCE.value(OrekitTime.date(instant.plus(eop[EopHistory.UT1_MINUS_TAI])));
        for (int i = 0; i < corrections.length; i++) {
            k[i] += corrections[i];
        }
        addPoleTide(instant, eop, k);
        k[C20] -= switch (system) {
            case TIDE_FREE -> 0;
            case ZERO_TIDE -> PERMANENT * LOVE.getReal(2, 0);
            case MEAN_TIDE -> PERMANENT * (1 + LOVE.getReal(2, 0));
        };
        return k;
    }

    /** Step 1, equations 6.6 and 6.7. */
    private static void addRaisedBy(double mu, Vec3 position, double[] toEarthFixed, double[] k) {
        double[] y = TideTable.earthFixedHarmonics(position.unit(), toEarthFixed);
        double ratio = SolidTidesField.RADIUS / position.norm();
        for (int n = 2; n <= 3; n++) {
            double strength = mu / SolidTidesField.MU * StrictMath.pow(ratio, n + 1) / (2 * n + 1);
            int zonal = n == 2 ? C20 : C30;
            k[zonal] += strength * LOVE.getReal(n, 0) * y[zonal];
            for (int m = 1; m <= n; m++) {
                int c = zonal + 2 * m - 1;
                k[c] += strength * (LOVE.getReal(n, m) * y[c] + LOVE.getImaginary(n, m) * y[c + 1]);
                k[c + 1] += strength * (LOVE.getReal(n, m) * y[c + 1] - LOVE.getImaginary(n, m) * y[c]);
            }
            for (int i = 0; n == 2 && i < C30; i++) {
                k[C40 + i] += strength * LOVE.getPlus(2, (i + 1) / 2) * y[i];
            }
        }
    }

    /** Section 6.4. Where the pole is not known it is taken to be the mean one, which raises no tide. */
    private static void addPoleTide(Epoch instant, double[] eop, double[] k) {
        double years = (instant.seconds() - Epoch.DAY / 2.0) / YEAR_S;
        int model = years < MEAN_POLE_JOINT ? 0 : 1;
        double m1 = eop[EopHistory.XP] / ARCSECOND - eop[EopHistory.KNOWN] * arcseconds(MEAN_X[model], years);
        double m2 = eop[EopHistory.KNOWN] * arcseconds(MEAN_Y[model], years) - eop[EopHistory.YP] / ARCSECOND;
        k[C21] += POLE_TIDE * (m1 + POLE_TIDE_LAG * m2);
        k[S21] += POLE_TIDE * (m2 - POLE_TIDE_LAG * m1);
    }

    private static double arcseconds(double[] c, double years) {
        return (c[0] + years * (c[1] + years * (c[2] + years * c[3]))) / 1000;
    }
}
