package dev.apsis.engine.method.multirevolution;

import dev.apsis.engine.method.Driver;
import dev.apsis.engine.method.Output;
import dev.apsis.engine.numerics.Chebyshev;
import dev.apsis.engine.orbit.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The states within skipped revolutions, from the shapes of a few that are integrated. A revolution's shape is its
 * departure from the ellipse through its section, on that section's own axes, as a Chebyshev series in the eccentric
 * anomaly. Shapes change as slowly as the elements do, so they are interpolated in time, by Newton's differences.
 */
final class RevolutionShapes {
    /** The degrees that are tried in turn. An orbit that needs more is not served from shapes. */
    private static final int[] DEGREES = {16, 24, 32, 48, 64, 96};

    private static final int MOST_SHAPES = 7;

    /** The error of an interpolation is judged at these points of the series. An eccentric orbit's perigee is at zero. */
    private static final double[] PROBES = {-0.55, -0.12, 0, 0.1, 0.62, 0.97};

    private final Driver driver;
    private final ShortSteps steps;
    private final double mu;
    private final double toleranceKm;
    private final Ellipse ellipse = new Ellipse();
    private final double[] departure = new double[6];

    /** In the order in which they were taken. */
    private final List<Shape> shapes = new ArrayList<>();

    // Newton's form of the shapes that serve the present stride: their times, and the divided differences.
    private final double[] times = new double[MOST_SHAPES];
    private final List<double[]> differences = new ArrayList<>();
    private double[] blended = {};

    private int choice;
    private long integrated;

    private record Shape(double t, double[] series) {}

    RevolutionShapes(Driver driver, ShortSteps steps, double mu, double toleranceKm) {
        this.driver = driver;
        this.steps = steps;
        this.mu = mu;
        this.toleranceKm = toleranceKm;
    }

    /** How many revolutions have been integrated for their shapes. */
    long integrated() {
        return integrated;
    }

    /** The section has changed, and shapes from the old one are of no use. */
    void forget() {
        shapes.clear();
    }

    /**
     * Takes shapes within a stride until they tell all its revolutions to the tolerance.
     *
     * @param most how many shapes are worth taking
     * @return whether so many were enough
     */
    boolean cover(Section section, Stride stride, int most) {
        int last = stride.length() - 1;
        double from = stride.startTime();
        // The last revolution comes first, since the strides before have usually left enough shapes for the rest.
        int[] revolutions = {last, last / 2, 0, last / 4, 3 * last / 4};
        double to = from;
        for (int k = 0; k < Math.min(most, last < 4 ? 3 : revolutions.length); k++) {
            double t = take(section, stride.rewound(), revolutions[k]);
            if (Double.isNaN(t)) {
                return false;
            }
            to = k == 0 ? t : to;
            if (interpolate(from, to)) {
                return true;
            }
        }
        return false;
    }

    /** Moves on to the revolution that begins at this state and time, and lasts for this period. */
    void enter(double[] state, double t, double period) {
        ellipse.through(state, mu, t, period);
        double[] last = differences.get(differences.size() - 1);
        System.arraycopy(last, 0, blended, 0, last.length);
        for (int l = differences.size() - 2; l >= 0; l--) {
            double[] difference = differences.get(l);
            double gap = t - times[l];
            for (int i = 0; i < blended.length; i++) {
                blended[i] = difference[i] + gap * blended[i];
            }
        }
    }

    /** Writes the state at a time within the revolution that was entered. */
    void stateAt(double t, double[] state) {
        double x = ellipse.moveToTime(t);
        Chebyshev.values(blended, DEGREES[choice], x, departure);
        ellipse.add(departure, state);
    }

    /** Integrates one revolution of a stride, and gives its time; NaN if no series can hold its shape. */
    private double take(Section section, Stride cursor, int revolution) {
        double[] state = new double[6];
        double t = section.restore(cursor.after(revolution), state);
        double period = section.restore(cursor.after(revolution + 1), new double[6]) - t;
        if (Double.isNaN(period) || !ellipse.through(state, mu, t, period)) {
            return Double.NaN;
        }
        for (; choice < DEGREES.length; choice++) {
            integrated++;
            Sampler sampler = new Sampler(Chebyshev.ofDegree(DEGREES[choice]));
            driver.follow(steps.path(), t, state, ellipse.moveTo(1), sampler, null);
            double[] series = sampler.series();
            if (series != null) {
                shapes.removeIf(shape -> shape.t() == t);
                shapes.add(new Shape(t, series));
                return t;
            }
            shapes.clear();
        }
        return Double.NaN;
    }

    /** Forms the differences from the nearest shapes outward, until the last adds less than the tolerance. */
    private boolean interpolate(double from, double to) {
        double middle = 0.5 * (from + to);
        shapes.sort(Comparator.comparingDouble(shape -> Math.abs(shape.t() - middle)));
        while (shapes.size() > MOST_SHAPES) {
            shapes.remove(MOST_SHAPES);
        }
        differences.clear();
        for (Shape shape : shapes) {
            int order = differences.size();
            times[order] = shape.t();
            double[] difference = shape.series().clone();
            for (int l = 0; l < order; l++) {
                double[] lower = differences.get(l);
                double perGap = 1 / (shape.t() - times[l]);
                for (int i = 0; i < difference.length; i++) {
                    difference[i] = (difference[i] - lower[i]) * perGap;
                }
            }
            differences.add(difference);
            // A single term may be small by chance, so a line is not trusted until a parabola has confirmed it.
            if (order >= 2 && size(difference) * product(order, from, to) < toleranceKm) {
                blended = new double[difference.length];
                return true;
            }
        }
        return false;
    }

    /** The greatest size that Newton's product of an order takes within a stride. */
    private double product(int order, double from, double to) {
        double most = 0;
        for (int k = 0; k <= 8; k++) {
            double product = 1;
            for (int l = 0; l < order; l++) {
                product *= from + (to - from) * k / 8 - times[l];
            }
            most = Math.max(most, Math.abs(product));
        }
        return most;
    }

    private double size(double[] series) {
        double most = 0;
        for (double x : PROBES) {
            Chebyshev.values(series, DEGREES[choice], x, departure);
            most = Math.max(most, Vec3.of(departure, 0).norm());
        }
        return most;
    }

    /** Asks for the states at a series' nodes, and keeps their departures from the ellipse. */
    private final class Sampler implements Output {
        private final Chebyshev basis;
        private final double[] values;
        private int node;
        private double next;

        Sampler(Chebyshev basis) {
            this.basis = basis;
            values = new double[6 * (basis.degree() + 2)];
            next = ellipse.moveTo(-1);
        }

        @Override
        public double next() {
            return next;
        }

        @Override
        public void accept(double[] state) {
            ellipse.moveTo(basis.node(node));
            ellipse.departure(state, values, 6 * node);
            next = ++node > basis.degree() ? Double.NaN : ellipse.moveTo(basis.node(node));
        }

        /** Null if the degree is too low for the tolerance. */
        double @Nullable [] series() {
            int n = basis.degree();
            double[] folded = new double[values.length];
            double[] series = new double[6 * (n + 1)];
            basis.fold(values, folded);
            basis.fit(folded, series);
            double tail =
                    Vec3.of(series, 6 * n).norm() + Vec3.of(series, 6 * (n - 1)).norm();
            return node > n && tail < toleranceKm ? series : null;
        }
    }
}
