package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Constants;

/** The central body's Schwarzschild term: mu / (c^2 r^3) ((4 mu / r - v^2) r + 4 (r . v) v). */
record Relativity(double mu) implements Force {
    private static final double INVERSE_C2 = 1 / (Constants.LIGHT_KM_S * Constants.LIGHT_KM_S);

    @Override
    public void add(double t, double[] state, double[] a) {
        double inverseR = 1 / Math.sqrt(state[0] * state[0] + state[1] * state[1] + state[2] * state[2]);
        double v2 = state[3] * state[3] + state[4] * state[4] + state[5] * state[5];
        double rv = state[0] * state[3] + state[1] * state[4] + state[2] * state[5];
        double k = mu * INVERSE_C2 * inverseR * inverseR * inverseR;
        for (int i = 0; i < 3; i++) {
            a[i] += k * ((4 * mu * inverseR - v2) * state[i] + 4 * rv * state[3 + i]);
        }
    }
}
