package dev.apsis.formats.output;

/**
 * The polynomial through the positions and velocities of a few points, as weights on them.
 * The weights are kept while the points' spacing stays the same. Not thread-safe.
 */
final class Hermite {
    /** In this time an orbit moves by a few micrometres, so spacings that differ by less count as equal. */
    private static final double SAME_TIME_S = 1e-10;

    private final double[] offsets;
    private final double[] ofPosition;
    private final double[] ofVelocity;
    private final double[] slopeOfPosition;
    private final double[] slopeOfVelocity;

    Hermite(int points) {
        offsets = new double[points];
        ofPosition = new double[points];
        ofVelocity = new double[points];
        slopeOfPosition = new double[points];
        slopeOfVelocity = new double[points];
        offsets[0] = Double.NaN;
    }

    int points() {
        return offsets.length;
    }

    /**
     * Fills a state at a time.
     *
     * @param rows rows of seconds, position and velocity, of which those from {@code first} on are used
     * @param anchor the row from whose time {@code elapsed} counts
     */
    void state(double[][] rows, int first, int anchor, double elapsed, double[] state) {
        boolean same = true;
        for (int i = 0; i < offsets.length; i++) {
            same &= Math.abs(offsets[i] - (rows[anchor][0] - rows[first + i][0] + elapsed)) <= SAME_TIME_S;
        }
        if (!same) {
            for (int i = 0; i < offsets.length; i++) {
                offsets[i] = rows[anchor][0] - rows[first + i][0] + elapsed;
            }
            weigh();
        }
        for (int axis = 1; axis <= 3; axis++) {
            double position = 0;
            double velocity = 0;
            for (int i = 0; i < offsets.length; i++) {
                double[] row = rows[first + i];
                double away = row[axis] - rows[anchor][axis];
                position += ofPosition[i] * away + ofVelocity[i] * row[axis + 3];
                velocity += slopeOfPosition[i] * away + slopeOfVelocity[i] * row[axis + 3];
            }
            state[axis - 1] = rows[anchor][axis] + position;
            state[axis + 2] = velocity;
        }
    }

    /** u is the time since point i, l its Lagrange polynomial, dl the slope of l, and c that slope at the point. */
    private void weigh() {
        for (int i = 0; i < offsets.length; i++) {
            double u = offsets[i];
            double l = 1;
            double dl = 0;
            double c = 0;
            for (int j = 0; j < offsets.length; j++) {
                if (j != i) {
                    double inverse = 1 / (offsets[j] - u);
                    dl = (dl * offsets[j] + l) * inverse;
                    l *= offsets[j] * inverse;
                    c += inverse;
                }
            }
            ofPosition[i] = (1 - 2 * c * u) * l * l;
            ofVelocity[i] = u * l * l;
            slopeOfPosition[i] = 2 * l * ((1 - 2 * c * u) * dl - c * l);
            slopeOfVelocity[i] = l * (l + 2 * u * dl);
        }
    }
}
