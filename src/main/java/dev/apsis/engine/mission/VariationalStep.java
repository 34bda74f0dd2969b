package dev.apsis.engine.mission;

import dev.apsis.engine.numerics.Collocation;
import java.util.Arrays;

/**
 * One step of the variational equations, P'' = G (P, P') + F. P is the upper half of the transition matrix, G the
 * gradient of the acceleration, and F what the acceleration gains from the initial state by any other way.
 */
final class VariationalStep {
    private static final int HALF = 18;
    private static final int MOST_SWEEPS = 25;

    /** Sweeps end when no column changes by more than this share. Each gains a factor of a hundred or so. */
    private static final double SETTLED = 1e-12;

    /** By node: G as three rows of six, and F likewise. The caller fills them. */
    final double[][] gradients = new double[Collocation.MOST_NODES][HALF];

    final double[][] forcings = new double[Collocation.MOST_NODES][HALF];

    private final double[] first = new double[2 * HALF];
    private final double[][] accelerations = new double[Collocation.MOST_NODES][HALF];
    private final double[] atNode = new double[2 * HALF];
    private final double[] once = new double[Collocation.MOST_NODES];
    private final double[] twice = new double[Collocation.MOST_NODES];
    private Collocation rule = Collocation.gauss(Collocation.FEWEST_NODES);
    private double start;
    private double length;

    /** Moves the matrix over the step, unless the iteration does not settle. */
    boolean solve(Collocation nodes, double from, double to, double[] matrix) {
        rule = nodes;
        start = from;
        length = to - from;
        System.arraycopy(matrix, 0, first, 0, first.length);
        for (int j = 0; j < rule.size; j++) {
            Arrays.fill(accelerations[j], 0);
        }
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (sweep()) {
                evaluate(1, rule.once[rule.size], rule.twice[rule.size], matrix, 0);
                return true;
            }
        }
        return false;
    }

    /** Whether the step reaches a time that is not before its start. */
    boolean reaches(double t) {
        return (t - start) / length <= 1;
    }

    /** Writes the matrix at a time within the step. */
    void at(double t, double[] out, int offset) {
        double x = (t - start) / length;
        rule.integrals(x, once, twice);
        evaluate(x, once, twice, out, offset);
    }

    private boolean sweep() {
        boolean settled = true;
        for (int j = 0; j < rule.size; j++) {
            evaluate(rule.nodes[j], rule.once[j], rule.twice[j], atNode, 0);
            double[] g = gradients[j];
            double[] a = accelerations[j];
            for (int c = 0; c < 6; c++) {
                double change = 0;
                double size = 0;
                for (int at = 0; at < HALF; at += 6) {
                    double sum = forcings[j][at + c]
                            + g[at] * atNode[c]
                            + g[at + 1] * atNode[6 + c]
                            + g[at + 2] * atNode[12 + c]
                            + g[at + 3] * atNode[18 + c]
                            + g[at + 4] * atNode[24 + c]
                            + g[at + 5] * atNode[30 + c];
                    change += Math.abs(sum - a[at + c]);
                    size += Math.abs(sum);
                    a[at + c] = sum;
                }
                settled &= change <= SETTLED * size;
            }
        }
        return settled;
    }

    private void evaluate(double x, double[] single, double[] twofold, double[] out, int offset) {
        for (int k = 0; k < HALF; k++) {
            double position = 0;
            double velocity = 0;
            for (int j = 0; j < rule.size; j++) {
                position += twofold[j] * accelerations[j][k];
                velocity += single[j] * accelerations[j][k];
            }
            out[offset + k] = first[k] + length * (x * first[HALF + k] + length * position);
            out[offset + HALF + k] = first[HALF + k] + length * velocity;
        }
    }
}
