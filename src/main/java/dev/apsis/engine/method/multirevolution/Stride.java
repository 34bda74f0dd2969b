package dev.apsis.engine.method.multirevolution;

/** A stride, as a cursor that moves along the sections within it and gives each by the general sum. */
final class Stride {
    private final Differences table;
    private final double[] start;
    private final long first;
    private final int length;
    private final int time;
    // The sums S_l up to the cursor's section, and up to the next.
    private final double[] s;
    private final double[] ahead;
    private int passed;

    /**
     * @param table holds the points that gave the stride's end, as its newest {@code points}
     * @param start f at revolution {@code first}
     */
    Stride(Differences table, int points, long first, double[] start, int length) {
        this.table = table;
        this.start = start;
        this.first = first;
        this.length = length;
        time = start.length - 1;
        s = new double[points];
        ahead = new double[points];
        table.addRevolution(first, ahead);
    }

    /** The same stride, with a cursor of its own at the start. */
    Stride rewound() {
        return new Stride(table, s.length, first, start, length);
    }

    int length() {
        return length;
    }

    /** About when it begins: the time in f may differ from the section's own by a part of a revolution. */
    double startTime() {
        return start[time];
    }

    /** Moves on to the last section whose time in f is not beyond t, and gives its place in the stride. */
    int before(double t) {
        double wanted = Math.abs(t - start[time]);
        while (passed < length - 1 && Math.abs(table.combine(ahead, time)) <= wanted) {
            advance();
        }
        return passed;
    }

    /** The f of the section after the cursor's. */
    double[] following() {
        return plus(start, table.combine(ahead));
    }

    /** Moves on to the section nearest to t, and gives its f. */
    double[] nearest(double t) {
        double wanted = t - start[time];
        double distance = Math.abs(wanted - table.combine(s, time));
        while (passed < length) {
            double next = Math.abs(wanted - table.combine(ahead, time));
            if (next >= distance) {
                break;
            }
            distance = next;
            advance();
        }
        return plus(start, table.combine(s));
    }

    /** Moves on to the section that lies m revolutions into the stride, and gives its f. */
    double[] after(int m) {
        while (passed < m) {
            advance();
        }
        return plus(start, table.combine(s));
    }

    private void advance() {
        passed++;
        System.arraycopy(ahead, 0, s, 0, s.length);
        table.addRevolution(first + passed, ahead);
    }

    static double[] plus(double[] f, double[] change) {
        double[] sum = new double[f.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = f[i] + change[i];
        }
        return sum;
    }

    static double[] minus(double[] f, double[] other) {
        double[] difference = new double[f.length];
        for (int i = 0; i < difference.length; i++) {
            difference[i] = f[i] - other[i];
        }
        return difference;
    }
}
