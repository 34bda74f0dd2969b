package dev.apsis.engine.mission;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The Gauss-Legendre collocation rule of n nodes on [0, 1], for equations of the second order. It is exact to degree
 * 2 n - 1 at the end of a step.
 */
final class Collocation {
    static final int FEWEST_NODES = 3;
    static final int MOST_NODES = 8;

    private static final List<Collocation> RULES =
            IntStream.rangeClosed(FEWEST_NODES, MOST_NODES).mapToObj(Collocation::new).toList();

    final int size;
    final double[] nodes;

    /** By node and then at the end: the integral, and the double integral, of each node's Lagrange polynomial. */
    final double[][] once;

    final double[][] twice;
    private final double[] weights;

    private Collocation(int size) {
        this.size = size;
        GaussIntegrator rule = new GaussIntegratorFactory().legendreHighPrecision(size, 0, 1);
        nodes = IntStream.range(0, size).mapToDouble(rule::getPoint).toArray();
        weights = IntStream.range(0, size).mapToDouble(rule::getWeight).toArray();
        once = new double[size + 1][size];
        twice = new double[size + 1][size];
        for (int i = 0; i <= size; i++) {
            integrals(i < size ? nodes[i] : 1, once[i], twice[i]);
        }
    }

    static Collocation of(int nodes) {
        return RULES.get(nodes - FEWEST_NODES);
    }

    /** Writes the integrals from 0 to x. The rule itself takes them exactly. */
    void integrals(double x, double[] first, double[] second) {
        for (int j = 0; j < size; j++) {
            double scale = 1;
            for (int k = 0; k < size; k++) {
                scale *= k == j ? 1 : nodes[j] - nodes[k];
            }
            first[j] = 0;
            second[j] = 0;
            for (int q = 0; q < size; q++) {
                double term = weights[q];
                for (int k = 0; k < size; k++) {
                    term *= k == j ? 1 : x * nodes[q] - nodes[k];
                }
                first[j] += term;
                second[j] += term * (1 - nodes[q]);
            }
            first[j] *= x / scale;
            second[j] *= x * x / scale;
        }
    }
}
