package dev.apsis.engine.mission;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.force.ForceGradient;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Thrust;
import dev.apsis.engine.method.Stretch;
import dev.apsis.engine.method.Trajectory;
import dev.apsis.engine.numerics.Collocation;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The state's derivative by the initial state, from the variational equations along the method's own solution. It is
 * the same for every method and never steers one, so asking for it does not move the orbit.
 */
final class TransitionMatrix {
    private static final int TIME = Trajectory.TIME;

    /** The longest step: in radians about the centre or about any third body, and in radians of the shortest wave. */
    private static final double STEP_RADIANS = 0.5;

    private static final double WAVE_RADIANS = 14;

    /** The longest steps that 3, 4 and 5 nodes follow to 1e-12 at the end and 1e-7 on the way, in radians. */
    private static final double[] RADIANS_BY_NODES = {0.04, 0.12, 0.3};

    /**
     * In the penumbra the gradient goes as a square root, and the error of a step falls only as its cube. This is the
     * longest step in radians, times the cube root of the sunlight's share of the pull, that keeps the error under 1e-7.
     */
    private static final double ROUGH_RADIANS = 1e-4;

    /** The step of a central difference, over the distance, the speed or the time of a radian. */
    private static final double DIFFERENCE = 1e-6;

    private static final int DEEPEST = 40;

    private final double mu;
    private final double[] matrix = new double[36];
    private final List<VariationalStep> steps = new ArrayList<>();
    private final double[] node = new double[Trajectory.POINT];
    private final double[] push = new double[3];
    private int taken;
    private int current;

    /** How the start of the present burn moves with the initial state; null unless it began at an event. */
    private double @Nullable [] burnShift;

    /** A function of time and state. */
    @FunctionalInterface
    interface Scalar {
        double value(double t, double[] state);
    }

    /** The forces of one arc. */
    record Arc(
            ForceModel model,
            ForceGradient gradient,
            int bodies,
            @Nullable Thrust thrust) {
        Arc(ForceModel model, Forces forces) {
            this(model, new ForceGradient(model, forces), forces.thirdBodies().size(), forces.find(Thrust.class));
        }
    }

    TransitionMatrix(double mu) {
        this.mu = mu;
        reset();
    }

    void reset() {
        Arrays.setAll(matrix, k -> k % 7 == 0 ? 1 : 0);
    }

    /** The matrix at the end of all that has been seen. */
    double[] matrix() {
        return matrix;
    }

    /** Writes the matrix at a time within the last stretch. Times must be asked for in order. */
    void at(double t, double[] out, int offset) {
        while (current < taken - 1 && !steps.get(current).reaches(t)) {
            current++;
        }
        if (taken == 0) {
            System.arraycopy(matrix, 0, out, offset, matrix.length);
        } else {
            steps.get(current).at(t, out, offset);
        }
    }

    void see(Arc arc, Stretch stretch) {
        taken = 0;
        current = 0;
        if (stretch.first()[TIME] != stretch.last()[TIME]) {
            cover(arc, stretch, stretch.first(), stretch.last(), 0);
        }
    }

    /** Carries the matrix through a sudden change of state. */
    void map(UnaryOperator<double[]> change, double[] state) {
        double[] before = matrix.clone();
        Arrays.fill(matrix, 18, 36, 0);
        for (int k = 0; k < 6; k++) {
            double[] low = moved(state, k, -1);
            double[] high = moved(state, k, 1);
            Vec3 column = Vec3.of(change.apply(high), 3)
                    .minus(Vec3.of(change.apply(low), 3))
                    .times(1 / (high[k] - low[k]));
            add(3, column, Arrays.copyOfRange(before, 6 * k, 6 * k + 6));
        }
    }

    /** How the time of a root of g moves with the initial state. */
    double[] timeShift(Scalar g, double t, double[] state, Vec3 acceleration) {
        double dt = DIFFERENCE / Stretch.turnRate(mu, state);
        double rate = (g.value(t + dt, state) - g.value(t - dt, state)) / ((t + dt) - (t - dt));
        double[] flow = new State(Vec3.of(state, 3), acceleration).toArray();
        double[] shift = new double[6];
        for (int k = 0; k < 6; k++) {
            double[] low = moved(state, k, -1);
            double[] high = moved(state, k, 1);
            double slope = (g.value(t, high) - g.value(t, low)) / (high[k] - low[k]);
            rate += slope * flow[k];
            for (int c = 0; c < 6; c++) {
                shift[c] -= slope * matrix[6 * k + c];
            }
        }
        for (int c = 0; c < 6; c++) {
            shift[c] /= rate;
        }
        return shift;
    }

    /** Adds the motion that takes place in a shift of time. */
    void drift(Vec3 velocity, Vec3 acceleration, double[] shift) {
        add(0, velocity, shift);
        add(3, acceleration, shift);
    }

    double @Nullable [] burnShift() {
        return burnShift;
    }

    void burnShift(double @Nullable [] shift) {
        burnShift = shift;
    }

    private void add(int firstRow, Vec3 column, double[] row) {
        for (int c = 0; c < 6; c++) {
            matrix[6 * firstRow + c] += column.x() * row[c];
            matrix[6 * firstRow + 6 + c] += column.y() * row[c];
            matrix[6 * firstRow + 12 + c] += column.z() * row[c];
        }
    }

    private double[] moved(double[] state, int k, int side) {
        double[] moved = Arrays.copyOf(state, 6);
        double r = Vec3.of(state, 0).norm();
        moved[k] += side * DIFFERENCE * (k < 3 ? r : r * Stretch.turnRate(mu, state));
        return moved;
    }

    private void cover(Arc arc, Stretch stretch, double[] a, double[] b, int depth) {
        double radians = Math.abs(b[TIME] - a[TIME]) * Math.max(Stretch.turnRate(mu, a), Stretch.turnRate(mu, b));
        double waves = radians
                * arc.model()
                        .degreeAt(Math.min(Vec3.of(a, 0).norm(), Vec3.of(b, 0).norm()));
        radians = Math.max(radians, radiansAboutBodies(arc, a, b));
        double crowding = Math.max(waves / WAVE_RADIANS, radians * roughness(arc, stretch) / ROUGH_RADIANS);
        double parts = Math.max(radians / STEP_RADIANS, crowding);
        if (parts <= 1 && step(arc, stretch, a[TIME], b[TIME], nodes(radians, crowding))) {
            return;
        }
        if (depth == DEEPEST) {
            throw new PropagationException(String.format(
                    Locale.ROOT,
                    "The transition matrix cannot be followed at %.6g km from the centre.",
                    Vec3.of(a, 0).norm()));
        }
        // Equal parts waste the least where the orbit turns evenly, and halves where it does not.
        int count = parts > 8 ? 2 : Math.max(2, (int) Math.ceil(1.02 * parts));
        double[] from = a;
        for (int i = 1; i <= count; i++) {
            double[] to = b;
            if (i < count) {
                to = new double[Trajectory.POINT];
                stretch.locate(a[TIME] + (b[TIME] - a[TIME]) * i / count, to);
            }
            cover(arc, stretch, from, to, depth + 1);
            from = to;
        }
    }

    /** The most that the direction of a third body can turn: the change of the line to it, over that line's length. */
    private static double radiansAboutBodies(Arc arc, double[] a, double[] b) {
        if (arc.bodies() == 0) {
            return 0;
        }
        double[] before = arc.model().bodyPositions(a[TIME]).clone();
        double[] after = arc.model().bodyPositions(b[TIME]);
        double most = 0;
        for (int i = 0; i < arc.bodies(); i++) {
            Vec3 first = Vec3.of(a, 0).minus(Vec3.of(before, 3 * i));
            Vec3 last = Vec3.of(b, 0).minus(Vec3.of(after, 3 * i));
            most = Math.max(most, last.minus(first).norm() / Math.min(first.norm(), last.norm()));
        }
        return most;
    }

    private double roughness(Arc arc, Stretch stretch) {
        if (!arc.model().rough()) {
            return 0;
        }
        Arrays.fill(push, 0);
        arc.model().addSunlight(stretch.first()[TIME], stretch.first(), push);
        arc.model().addSunlight(stretch.last()[TIME], stretch.last(), push);
        Vec3 r = Vec3.of(stretch.last(), 0);
        return Math.cbrt(Vec3.of(push, 0).norm() * r.dot(r) / mu);
    }

    /** The crowding is the step's share of the longest that the most nodes can follow. */
    private static Collocation nodes(double radians, double crowding) {
        int nodes = Collocation.FEWEST_NODES;
        for (double longest : RADIANS_BY_NODES) {
            nodes += radians > longest ? 1 : 0;
        }
        return Collocation.gauss(Math.max(nodes, (int) Math.ceil(1 + crowding * (Collocation.MOST_NODES - 1))));
    }

    private boolean step(Arc arc, Stretch stretch, double from, double to, Collocation rule) {
        if (steps.size() == taken) {
            steps.add(new VariationalStep());
        }
        VariationalStep step = steps.get(taken);
        for (int j = 0; j < rule.size; j++) {
            double t = from + (to - from) * rule.nodes[j];
            stretch.locate(t, node);
            arc.gradient().at(t, node, step.gradients[j]);
            force(arc.thrust(), t, step.forcings[j]);
        }
        boolean settled = step.solve(rule, from, to, matrix);
        taken += settled ? 1 : 0;
        return settled;
    }

    /** A burn that began later has spent less by any given time, and so pushes a heavier object. */
    private void force(@Nullable Thrust thrust, double t, double[] forcing) {
        if (thrust == null || burnShift == null) {
            Arrays.fill(forcing, 0);
            return;
        }
        Arrays.fill(push, 0);
        thrust.add(t, node, push);
        double growth = thrust.massLossRate() / (1 - thrust.massLossRate() * t);
        for (int k = 0; k < forcing.length; k++) {
            forcing[k] = -growth * push[k / 6] * burnShift[k % 6];
        }
    }
}
