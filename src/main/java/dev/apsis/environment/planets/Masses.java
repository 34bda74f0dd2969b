package dev.apsis.environment.planets;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.planets.EphemerisFile.Series;
import dev.apsis.environment.time.Epoch;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The masses with which an ephemeris was integrated. */
public final class Masses {
    /** JPL's names for the masses, in the order of {@link Series}. The Moon's follows from its system's. */
    static final List<String> NAMES =
            List.of("GM1", "GM2", "GMB", "GM4", "GM5", "GM6", "GM7", "GM8", "GM9", "GMB", "GMS");

    /** From the comments of de440.bsp (Park, Folkner, Williams and Boggs, 2021), in au^3/day^2. DE441 has the same. */
    static final Masses DE440 = new Masses(Center.AU_KM, 81.300568221497215, new double[] {
        4.9125001948893182e-11,
        7.2434523326441187e-10,
        8.9970113929473466e-10,
        9.5495488297258119e-11,
        2.8253458252257917e-07,
        8.4597059933762903e-08,
        1.2920265649682399e-08,
        1.5243573478851939e-08,
        2.1750964648933581e-12,
        8.9970113929473466e-10,
        2.9591220828411956e-04
    });

    /** Since DE403 only Pluto's mass has been revised by more than a percent. */
    private static final double TOLERANCE = 0.01;

    private final double[] mu = new double[NAMES.size()];
    private final double moonShare;

    private Masses(double auKm, double earthToMoon, double[] inAuAndDays) {
        for (int i = 0; i < mu.length; i++) {
            mu[i] = inAuAndDays[i] * auKm * auKm * auKm / ((double) Epoch.DAY * Epoch.DAY);
        }
        moonShare = 1 / (1 + earthToMoon);
        mu[Series.MOON.ordinal()] *= moonShare;
    }

    /**
     * @param constants gives a constant by JPL's name for it
     * @throws IllegalArgumentException if they are not the solar system's
     */
    static Masses of(double auKm, double earthToMoon, ToDoubleFunction<String> constants) {
        Masses masses = new Masses(
                auKm, earthToMoon, NAMES.stream().mapToDouble(constants).toArray());
        boolean plausible = IntStream.range(0, NAMES.size())
                .allMatch(
                        i -> Math.abs(masses.mu[i] / DE440.mu[i] - 1) < (i == Series.PLUTO.ordinal() ? 1 : TOLERANCE));
        if (!plausible) {
            throw new IllegalArgumentException("its masses are not those of the solar system");
        }
        return masses;
    }

    /** In km^3/s^2. */
    double mu(Series series) {
        return mu[series.ordinal()];
    }

    /** The Moon's part of the mass of the Earth and the Moon. */
    double moonShare() {
        return moonShare;
    }
}
