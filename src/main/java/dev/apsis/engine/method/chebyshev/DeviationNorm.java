package dev.apsis.engine.method.chebyshev;

/**
 * Measures constants of integration by the deviation that they cause: its largest relative size on a segment's nodes up
 * to the n-th. A deviation is smooth, so every third node shows it.
 */
final class DeviationNorm {
    private final ConicPoint[] nodes;
    private final double[] d = new double[6];

    DeviationNorm(ConicPoint[] nodes) {
        this.nodes = nodes;
    }

    /** Of the difference between two sets of constants, each with six numbers for every node. */
    double change(int n, double[] now, double[] before) {
        double most = 0;
        for (int j = n; j > 0; j -= 3) {
            for (int c = 0; c < 6; c++) {
                d[c] = now[6 * j + c] - before[6 * j + c];
            }
            nodes[j].deviation(d, 0, d);
            most = Math.max(most, nodes[j].sizeSquared(d));
        }
        return Math.sqrt(most);
    }

    /** Of constants that lie {@code spacing} apart from node to node: 6, or 0 if they are the same for all. */
    double size(int n, double[] constants, int spacing) {
        double most = 0;
        for (int j = n; j >= 0; j -= 3) {
            nodes[j].deviation(constants, spacing * j, d);
            most = Math.max(most, nodes[j].sizeSquared(d));
        }
        return Math.sqrt(most);
    }
}
