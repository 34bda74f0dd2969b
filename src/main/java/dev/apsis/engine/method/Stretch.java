package dev.apsis.engine.method;

/** The part of a trajectory's last step that belongs to the motion, with the points at its two ends. */
public final class Stretch {
    private static final int TIME = Trajectory.TIME;

    /** How closely a time is located, as a share of the stretch. The rest is coasted. */
    private static final double TIME_SHARE = 1e-12;

    /** Newton's iteration gives way to bisection after so many rounds, and that ends at the last digit. */
    private static final int NEWTON_ROUNDS = 20;

    private static final int MOST_ROUNDS = 60;

    private final Trajectory path;
    private final double mu;
    private final double[] first = new double[Trajectory.POINT];
    private final double[] last = new double[Trajectory.POINT];
    private final double[] found = new double[Trajectory.POINT];
    private double start;
    private double end;

    /** An empty stretch at the start of an arc. */
    Stretch(Trajectory path, double mu, double[] state) {
        this.path = path;
        this.mu = mu;
        System.arraycopy(state, 0, last, 0, TIME);
    }

    /** How fast the direction from the centre can turn at a point, in rad/s. */
    public static double turnRate(double mu, double[] p) {
        double inverseR2 = 1 / (p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
        double v2 = Math.max(p[3] * p[3] + p[4] * p[4] + p[5] * p[5], mu * Math.sqrt(inverseR2));
        return Math.sqrt(v2 * inverseR2);
    }

    public Trajectory path() {
        return path;
    }

    /** The s at which it begins. */
    public double start() {
        return start;
    }

    /** The s at which it ends. */
    public double end() {
        return end;
    }

    public double[] first() {
        return first;
    }

    public double[] last() {
        return last;
    }

    /** Moves on to the stretch from the end of this one, at s, to the end of the path's last step. */
    void moveOn(double s) {
        System.arraycopy(last, 0, first, 0, last.length);
        start = s;
        end = path.end();
        path.point(end, last);
    }

    /** Ends it at an s within it. */
    public void endAt(double s) {
        if (s != end) {
            end = s;
            path.point(s, last);
        }
    }

    /** Ends it at a time within it. */
    void endAtTime(double t) {
        end = locate(t, found);
        System.arraycopy(found, 0, last, 0, last.length);
    }

    /** Writes the point at a time within it, and returns its s. */
    public double locate(double t, double[] point) {
        if (t == last[TIME]) {
            System.arraycopy(last, 0, point, 0, last.length);
            return end;
        }
        double low = Math.min(start, end);
        double high = Math.max(start, end);
        double s = start + (end - start) * ((t - first[TIME]) / (last[TIME] - first[TIME]));
        s = Math.max(low, Math.min(high, path.guess(t, s)));
        double enough = Math.max(TIME_SHARE * Math.abs(last[TIME] - first[TIME]), 2 * Math.ulp(t));
        for (int i = 0; ; i++) {
            path.point(s, point);
            double early = t - point[TIME];
            double next = s + early / point[Trajectory.RATE];
            if (Math.abs(early) <= enough || Math.abs(next - s) <= 2 * Math.ulp(s) || i == MOST_ROUNDS) {
                coast(point, early);
                point[TIME] = t;
                return s;
            }
            low = early > 0 ? s : low;
            high = early > 0 ? high : s;
            s = next > low && next < high && i < NEWTON_ROUNDS ? next : 0.5 * (low + high);
        }
    }

    /** Moves a point through the last instant that rounding in s leaves over. */
    private void coast(double[] point, double dt) {
        if (dt != 0) {
            double r2 = point[0] * point[0] + point[1] * point[1] + point[2] * point[2];
            double pull = -mu / (r2 * Math.sqrt(r2));
            for (int i = 0; i < 3; i++) {
                double x = point[i];
                point[i] += dt * point[3 + i];
                point[3 + i] += dt * pull * x;
            }
        }
    }
}
