package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import java.util.Arrays;
import java.util.Map;

/** Turns elements, in a request's shape, into vectors where a request cannot take them as they are. */
final class OsculatingElements {
    private OsculatingElements() {}

    /**
     * The position and velocity on the elements' own axes and in their own units.
     *
     * @param mu in km^3/s^2
     * @param sincePeriapsisS used only if the elements have no anomaly
     * @return numbers that are not finite if the elements describe no orbit
     */
    static double[] toVectors(Map<?, ?> elements, Unit length, double mu, double sincePeriapsisS) {
        double e = number(elements, Column.E);
        double q = elements.containsKey(Column.Q.element())
                ? number(elements, Column.Q)
                : number(elements, Column.A) * (1 - e);
        double trueAnomaly = angle(elements, Column.TRUE_ANOMALY);
        if (!(q > 0 && e >= 0) || 1 + e * Math.cos(trueAnomaly) <= 0) {
            return new double[] {Double.NaN, 0, 0, 0, 0, 0};
        }
        Elements orbit = new Elements(
                q * length.size(),
                e,
                angle(elements, Column.I),
                angle(elements, Column.RAAN),
                angle(elements, Column.ARGP),
                trueAnomaly);
        State state;
        if (elements.containsKey(Column.TRUE_ANOMALY.element())) {
            state = orbit.toState(mu);
        } else if (elements.containsKey(Column.MEAN_ANOMALY.element())) {
            state = orbit.stateAtMeanAnomaly(angle(elements, Column.MEAN_ANOMALY), mu);
        } else {
            state = orbit.stateAfterPeriapsis(sincePeriapsisS, mu);
        }
        double[] y = state.toArray();
        Arrays.setAll(y, i -> y[i] / (i < 3 ? length : length.speed()).size());
        return y;
    }

    private static double angle(Map<?, ?> elements, Column column) {
        return Math.toRadians(number(elements, column));
    }

    private static double number(Map<?, ?> elements, Column column) {
        return elements.get(column.element()) instanceof Double value ? value : 0;
    }
}
