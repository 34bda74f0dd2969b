package dev.apsis.benchmark;

import java.util.Arrays;

/** Times warm code. */
final class Stopwatch {
    private static final double TURN_MS = 200;

    private Stopwatch() {}

    static double onceMs(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** The least time of each piece of work. They take turns, so that a slow minute on a shared host falls on all. */
    static double[] leastOfEach(double budgetMs, Runnable... works) {
        double[] least = new double[works.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        double spent = 0;
        for (int turn = 0; turn < 3 || spent < budgetMs; turn++) {
            for (int i = 0; i < works.length; i++) {
                for (double ofTurn = 0; ofTurn < TURN_MS; ) {
                    double ms = onceMs(works[i]);
                    least[i] = Math.min(least[i], ms);
                    ofTurn += ms;
                    spent += ms;
                }
            }
        }
        return least;
    }

    /** The least time of at least three runs, and of as many more as fit in the budget. */
    static double leastMs(Runnable work, double budgetMs) {
        double least = Double.POSITIVE_INFINITY;
        double spent = 0;
        for (int runs = 0; runs < 3 || spent < budgetMs; runs++) {
            double ms = onceMs(work);
            least = Math.min(least, ms);
            spent += ms;
        }
        return least;
    }
}
