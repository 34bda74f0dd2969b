package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.orbit.Vec3;

/**
 * The ellipse through a section's state, with its clock set so that it takes exactly as long as the true revolution. It
 * has a cursor, whose place x runs from -1 to 1 as the eccentric anomaly makes one turn.
 */
final class Ellipse {
    /** Newton's iteration on Kepler's equation ends at a step this small, whose square no double could hold. */
    private static final double SETTLED = 1e-8;

    private static final int MOST_ROUNDS = 60;

    private final double[] start = new double[6];

    /** Radial, transverse and normal at the start, row by row. */
    private final double[] axes = new double[9];

    private final double[] point = new double[6];
    private double time;
    private double period;
    private double axisOverR;
    private double motion;

    // e cos E and e sin E at the start.
    private double eCos;
    private double eSin;

    /**
     * Becomes the ellipse through a state, and says whether there is one.
     *
     * @param revolutionS negative in a backward run
     */
    boolean through(double[] state, double mu, double t, double revolutionS) {
        System.arraycopy(state, 0, start, 0, 6);
        Vec3 r = Vec3.of(state, 0);
        Vec3 v = Vec3.of(state, 3);
        double a = 1 / (2 / r.norm() - v.dot(v) / mu);
        time = t;
        period = revolutionS;
        axisOverR = a / r.norm();
        motion = Math.sqrt(mu / (a * a * a));
        eCos = 1 - r.norm() / a;
        eSin = r.dot(v) / (motion * a * a);
        Vec3 radial = r.unit();
        Vec3 normal = r.cross(v).unit();
        Vec3[] all = {radial, normal.cross(radial), normal};
        for (int k = 0; k < 3; k++) {
            axes[3 * k] = all[k].x();
            axes[3 * k + 1] = all[k].y();
            axes[3 * k + 2] = all[k].z();
        }
        return a > 0;
    }

    /** Moves the cursor to a place, and gives the time there. */
    double moveTo(double x) {
        double turn = Math.copySign(Math.PI, period) * (1 + x);
        double sin = Math.sin(turn);
        double cos = Math.cos(turn);
        place(sin, cos);
        return time + Math.abs(period) * (turn - eCos * sin + eSin * (1 - cos)) / (2 * Math.PI);
    }

    /** Moves the cursor to a time, and gives the place there. */
    double moveToTime(double t) {
        double mean = 2 * Math.PI * (t - time) / Math.abs(period);
        double low = mean - 2;
        double high = mean + 2;
        double turn = mean;
        for (int round = 0; ; round++) {
            double sin = Math.sin(turn);
            double cos = Math.cos(turn);
            double step = (mean - turn + eCos * sin - eSin * (1 - cos)) / (1 - eCos * cos + eSin * sin);
            if (Math.abs(step) < SETTLED || round == MOST_ROUNDS) {
                place(sin + step * cos, cos - step * sin);
                return (turn + step) / Math.copySign(Math.PI, period) - 1;
            }
            low = step > 0 ? turn : low;
            high = step > 0 ? high : turn;
            turn = turn + step > low && turn + step < high ? turn + step : 0.5 * (low + high);
        }
    }

    /** Writes how a state departs from the cursor's, on the axes of the start. */
    void departure(double[] state, double[] out, int at) {
        for (int k = 0; k < 6; k++) {
            int from = k < 3 ? 0 : 3;
            int row = 3 * (k - from);
            out[at + k] = axes[row] * (state[from] - point[from])
                    + axes[row + 1] * (state[from + 1] - point[from + 1])
                    + axes[row + 2] * (state[from + 2] - point[from + 2]);
        }
    }

    /** Writes the state that departs so from the cursor's. */
    void add(double[] departure, double[] state) {
        for (int c = 0; c < 3; c++) {
            state[c] = point[c] + axes[c] * departure[0] + axes[3 + c] * departure[1] + axes[6 + c] * departure[2];
            state[3 + c] =
                    point[3 + c] + axes[c] * departure[3] + axes[3 + c] * departure[4] + axes[6 + c] * departure[5];
        }
    }

    /** Lagrange's coefficients, from the sine and cosine of the anomaly's change. */
    private void place(double sin, double cos) {
        double axisOverDistance = 1 / (1 - eCos * cos + eSin * sin);
        double f = 1 - axisOverR * (1 - cos);
        double g = (sin / axisOverR + eSin * (1 - cos)) / motion;
        double fRate = -motion * axisOverR * axisOverDistance * sin;
        double gRate = 1 - axisOverDistance * (1 - cos);
        for (int c = 0; c < 3; c++) {
            point[c] = f * start[c] + g * start[3 + c];
            point[3 + c] = fRate * start[c] + gRate * start[3 + c];
        }
    }
}
