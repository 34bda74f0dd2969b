package dev.apsis.engine.method.descent;

import dev.apsis.engine.force.ForceGradient;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Stretch;
import dev.apsis.engine.method.Trajectory;
import dev.apsis.engine.numerics.Collocation;
import dev.apsis.engine.numerics.StepUnderflow;
import dev.apsis.engine.orbit.Vec3;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealVector;

/**
 * Cartesian motion by Radau collocation, solved with Newton's method. A light object at its terminal speed forgets its
 * velocity in a fraction of a second and falls for hours, so an explicit method would need millions of steps.
 */
final class DescentPath implements Trajectory {
    private static final Collocation RULE = Collocation.RADAU;
    private static final int NODES = RULE.size;

    /**
     * An error in the velocity moves the end of the descent by itself times the time in which drag would take all the
     * speed. Where the air is thinner than at the top of a descent, this time stands in, in seconds.
     */
    private static final double MEMORY_S = 1e7;

    /** The share of an acceleration that rounding leaves uncertain in a step's defect. */
    private static final double ROUNDING = 1e-14;

    /** The mean of the acceleration's error over a step, as a share of its defect at the start; a generous bound. */
    private static final double MEAN_OF_DEFECT = 0.01;

    private static final double FIRST_STEP_S = 1;
    private static final double LONGEST_RADIANS = 0.3;
    private static final double SHORTEST_S = 1e-9;
    private static final int MOST_ITERATIONS = 8;

    private final ForceModel forces;
    private final ForceGradient partials;
    private final double toleranceKm;
    private final double[] first = new double[POINT];
    private final double[] node = new double[POINT];
    private final double[] gradient = new double[18];
    private final double[] atStart = new double[3];
    private final double[] pull = new double[3];

    /** Three numbers for each node. */
    private final double[] accelerations = new double[3 * NODES];

    private final double[] once = new double[NODES];
    private final double[] twice = new double[NODES];
    private double length;
    private double end;
    private double planned = FIRST_STEP_S;

    /** The tolerance is that of one step. */
    DescentPath(ForceModel forces, Forces specification, double toleranceKm) {
        this.forces = forces;
        this.partials = new ForceGradient(forces, specification);
        this.toleranceKm = toleranceKm;
    }

    @Override
    public void begin(double[] state) {
        System.arraycopy(state, 0, first, 0, TIME);
    }

    @Override
    public void advance(double endTime) {
        if (length > 0) {
            point(end, node);
            System.arraycopy(node, 0, first, 0, POINT);
        }
        acceleration(first, atStart);
        partials.at(first[TIME], first, gradient);
        double damping = Math.abs(gradient[3] + gradient[10] + gradient[17]) / 4;
        planned = Math.min(planned, LONGEST_RADIANS / Stretch.turnRate(forces.mu(), first));
        while (planned > SHORTEST_S) {
            end = Math.min(endTime, first[TIME] + planned);
            length = end - first[TIME];
            // What an error in the acceleration, held over the step, does to the position in the end.
            double reach = length / (1 + damping * length) * (length + 1 / (damping + 1 / MEMORY_S));
            double allowed =
                    Math.max(toleranceKm / reach, ROUNDING * Vec3.of(atStart, 0).norm());
            double error = solve(allowed) ? MEAN_OF_DEFECT * defect() : Double.POSITIVE_INFINITY;
            planned = length * Math.max(0.25, Math.min(3, 0.8 * Math.pow(allowed / error, 1.0 / (NODES + 1))));
            if (error <= allowed) {
                return;
            }
        }
        throw new StepUnderflow();
    }

    @Override
    public double start() {
        return first[TIME];
    }

    @Override
    public double end() {
        return end;
    }

    @Override
    public void point(double s, double[] point) {
        RULE.integrals((s - first[TIME]) / length, once, twice);
        place(s, once, twice, point);
    }

    @Override
    public void cut(double s, boolean remainderJumps) {
        end = s;
    }

    /** Iterates until the accelerations change by less than a share of what is allowed, in km/s^2. */
    private boolean solve(double allowed) {
        DecompositionSolver newton = newtonMatrix();
        Arrays.fill(accelerations, 0);
        double[] residual = new double[accelerations.length];
        double last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS && newton.isNonSingular(); iteration++) {
            for (int j = 0; j < NODES; j++) {
                place(first[TIME] + length * RULE.nodes[j], RULE.once[j], RULE.twice[j], node);
                acceleration(node, pull);
                for (int i = 0; i < 3; i++) {
                    residual[3 * j + i] = pull[i] - accelerations[3 * j + i];
                }
            }
            RealVector change = newton.solve(new ArrayRealVector(residual, false));
            for (int k = 0; k < accelerations.length; k++) {
                accelerations[k] += change.getEntry(k);
            }
            // The size is that of the residual, since a stiff system turns a large one into a small change.
            double size = new ArrayRealVector(residual, false).getLInfNorm();
            if (!(size < last)) {
                return false;
            }
            if (size * (iteration == 0 ? 1 : size / last) < 0.1 * allowed) {
                return true;
            }
            last = size;
        }
        return false;
    }

    private DecompositionSolver newtonMatrix() {
        double[][] matrix = new double[3 * NODES][3 * NODES];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix.length; column++) {
                int at = 6 * (row % 3) + column % 3;
                double byPosition = length * RULE.twice[row / 3][column / 3] * gradient[at];
                double byVelocity = RULE.once[row / 3][column / 3] * gradient[at + 3];
                matrix[row][column] = (row == column ? 1 : 0) - length * (byPosition + byVelocity);
            }
        }
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
    }

    /** How far the polynomial misses the acceleration at the start, which is no node. */
    private double defect() {
        Vec3 miss = Vec3.of(atStart, 0);
        for (int j = 0; j < NODES; j++) {
            miss = miss.minus(Vec3.of(accelerations, 3 * j).times(RULE.lagrange(j, 0)));
        }
        return miss.norm();
    }

    private void place(double t, double[] single, double[] twofold, double[] point) {
        for (int i = 0; i < 3; i++) {
            double position = 0;
            double velocity = 0;
            for (int j = 0; j < NODES; j++) {
                position += twofold[j] * accelerations[3 * j + i];
                velocity += single[j] * accelerations[3 * j + i];
            }
            point[i] = first[i] + ((t - first[TIME]) * first[3 + i] + length * length * position);
            point[3 + i] = first[3 + i] + length * velocity;
        }
        point[TIME] = t;
        point[RATE] = 1;
    }

    private void acceleration(double[] point, double[] a) {
        forces.perturbation(point[TIME], point, a);
        double r = Vec3.of(point, 0).norm();
        for (int i = 0; i < 3; i++) {
            a[i] -= forces.mu() / (r * r * r) * point[i];
        }
    }
}
