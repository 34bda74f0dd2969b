package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.Center;
import java.util.Arrays;
import java.util.Optional;

/** Recognises the usual slips in a gravity field that is given by its constants. */
final class SuspiciousGravity {
    private static final String CODE = "suspicious-gravity";
    private static final double EARTH_J2 = 1.08263e-3;
    private static final double EARTH_J3 = -2.53e-6;

    /** Every published value of these constants since the 1960s is much nearer than this share to today's. */
    private static final double SAME = 0.1;

    private SuspiciousGravity() {}

    static Optional<Warning> ofMu(Center center, double mu, double usualMu) {
        return near(mu, usualMu) || Double.isNaN(mu)
                ? Optional.empty()
                : warning("muKm3S2 is " + Wording.figure(mu) + ", where the " + center.title() + "'s is "
                        + Wording.figure(usualMu) + " km^3/s^2. It is used as given, while the surface and the other"
                        + " bodies stay those of an orbit about the " + center.title() + ".");
    }

    /** @param j J2, J3 and so on, for the Earth */
    static Optional<Warning> ofZonals(double[] j) {
        if (j.length == 0 || Double.isNaN(j[0])) {
            return Optional.empty();
        }
        String given = "J2 is " + Wording.figure(j[0]) + ", where the Earth's is " + EARTH_J2 + ". ";
        if (near(Math.abs(j[0]), EARTH_J2 / Math.sqrt(5))) {
            return warning(given + "It looks like the normalised C20; if so, give Jn = -Cn0 sqrt(2n + 1).");
        } else if (j[0] < 0) {
            return warning(given + "It looks like C20; if so, give Jn = -Cn0.");
        } else if (!near(j[0], EARTH_J2) && Arrays.stream(j).anyMatch(term -> near(term, EARTH_J2))) {
            return warning(given + "The list j begins with J2, so leave out J0 and J1.");
        } else if (j[0] != 0 && !near(j[0], EARTH_J2)) {
            return warning(given + "It is used as given.");
        } else if (j.length > 1 && near(j[1], -EARTH_J3)) {
            return warning("J3 is " + Wording.figure(j[1]) + ", where the Earth's is negative. Give Jn = -Cn0.");
        }
        return Optional.empty();
    }

    private static boolean near(double value, double usual) {
        return Math.abs(value / usual - 1) < SAME;
    }

    private static Optional<Warning> warning(String message) {
        return Optional.of(new Warning(CODE, message));
    }
}
