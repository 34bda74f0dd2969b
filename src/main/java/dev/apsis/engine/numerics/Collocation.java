package dev.apsis.engine.numerics;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A collocation rule on [0, 1] for equations of the second order. Rules are shared, and their arrays must not be changed. */
public final class Collocation {
    public static final int FEWEST_NODES = 3;
    public static final int MOST_NODES = 8;

    /** Radau IIA with five nodes, which is of order 9 and damps what is stiff (Hairer and Wanner 1996, IV.5). */
    public static final Collocation RADAU = new Collocation(
            new double[] {0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1});

    private static final List<Collocation> GAUSS = IntStream.rangeClosed(FEWEST_NODES, MOST_NODES)
            .mapToObj(size -> new Collocation(IntStream.range(0, size)
                    .mapToDouble(quadrature(size)::getPoint)
                    .toArray()))
            .toList();

    public final int size;
    public final double[] nodes;

    /** By node and then at the end: the integral, and the double integral, of each node's Lagrange polynomial. */
    public final double[][] once;

    public final double[][] twice;
    private final GaussIntegrator quadrature;

    private Collocation(double[] nodes) {
        this.size = nodes.length;
        this.nodes = nodes;
        quadrature = quadrature(size);
        once = new double[size + 1][size];
        twice = new double[size + 1][size];
        for (int i = 0; i <= size; i++) {
            integrals(i < size ? nodes[i] : 1, once[i], twice[i]);
        }
    }

    /** Gauss and Legendre's rule of so many nodes, whose order is twice that. */
    public static Collocation gauss(int nodes) {
        return GAUSS.get(nodes - FEWEST_NODES);
    }

    private static GaussIntegrator quadrature(int size) {
        return new GaussIntegratorFactory().legendreHighPrecision(size, 0, 1);
    }

    /** The Lagrange polynomial of node j. */
    public double lagrange(int j, double x) {
        double product = 1;
        double scale = 1;
        for (int k = 0; k < size; k++) {
            if (k != j) {
                product *= x - nodes[k];
                scale *= nodes[j] - nodes[k];
            }
        }
        return product / scale;
    }

    /** Writes each polynomial's integrals from 0 to x. */
    public void integrals(double x, double[] first, double[] second) {
        for (int j = 0; j < size; j++) {
            first[j] = 0;
            second[j] = 0;
            for (int q = 0; q < size; q++) {
                double term = x * quadrature.getWeight(q) * lagrange(j, x * quadrature.getPoint(q));
                first[j] += term;
                second[j] += term * x * (1 - quadrature.getPoint(q));
            }
        }
    }
}
