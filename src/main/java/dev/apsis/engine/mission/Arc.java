package dev.apsis.engine.mission;

import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.method.Observer;
import dev.apsis.engine.method.Output;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Stretch;
import dev.apsis.engine.method.Trajectory;
import dev.apsis.engine.orbit.Vec3;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One arc as its method sees it: the output that falls strictly inside it, and what must watch its steps. */
final class Arc implements Output, Observer {
    /** A reader interpolates with degree 7, so an arc with fewer rows than this gets as many knots inside. */
    private static final int INNER_KNOTS = 7;

    private final Problem problem;
    private final double start;
    private final EventFinder finder;
    private final @Nullable TransitionMatrix matrix;
    private final double[] row = new double[MissionOutput.ROW_WITH_MATRIX];

    private @Nullable MissionOutput output;
    private double limit;
    private boolean matrixInRows;
    private int number;
    private int knot = INNER_KNOTS;
    private TransitionMatrix.@Nullable Arc forces;
    private double next = Double.NaN;
    private boolean knotIsNext;

    /** The start is in seconds from the epoch. */
    Arc(Problem problem, double start, EventFinder finder, @Nullable TransitionMatrix matrix) {
        this.problem = problem;
        this.start = start;
        this.finder = finder;
        this.matrix = matrix;
    }

    /** Serves the output that comes before a time from the epoch. */
    void serve(MissionOutput wanted, double before, boolean withMatrix) {
        output = wanted;
        limit = before;
        matrixInRows = withMatrix;
        look();
    }

    /** Adds knots inside, under this number, if the arc has few rows. */
    void addKnots(int arc) {
        if (output != null && output.fewerRowsBefore(limit, INNER_KNOTS)) {
            number = arc;
            knot = 0;
            look();
        }
    }

    @Override
    public double next() {
        return next;
    }

    @Override
    public void accept(double[] state) {
        MissionOutput wanted = Objects.requireNonNull(output);
        if (knotIsNext) {
            wanted.knot(number, start + next, state);
            knot++;
        } else if (matrix != null && matrixInRows) {
            System.arraycopy(state, 0, row, 0, 6);
            matrix.at(next, row, 6);
            wanted.accept(row);
        } else {
            wanted.accept(state);
        }
        look();
    }

    @Override
    public void begin(ForceModel model) {
        forces = matrix == null ? null : new TransitionMatrix.Arc(model, problem.forces());
    }

    @Override
    public boolean see(Stretch stretch) {
        boolean ends = finder.see(stretch);
        if (matrix != null && forces != null) {
            matrix.see(forces, stretch);
        }
        return ends;
    }

    /** A neighbouring orbit meets a sharp edge a little later, and has the old force for that much longer. */
    @Override
    public void atEdge(double[] point, Runnable cross) {
        if (matrix == null || forces == null || !forces.model().sharpShadow()) {
            cross.run();
            return;
        }
        ForceModel model = forces.model();
        double t = point[Trajectory.TIME];
        Vec3 before = sunlight(model, t, point);
        cross.run();
        double[] shift = matrix.timeShift((time, state) -> model.clearance(0, time, state), t, point, Vec3.ZERO);
        matrix.drift(Vec3.ZERO, before.minus(sunlight(model, t, point)), shift);
    }

    private static Vec3 sunlight(ForceModel model, double t, double[] state) {
        double[] a = new double[3];
        model.addSunlight(t, state, a);
        return Vec3.of(a, 0);
    }

    private void look() {
        double direction = problem.forward() ? 1 : -1;
        double wanted = output == null ? Double.NaN : output.next();
        next = direction * (wanted - limit) < 0 ? wanted - start : Double.NaN;
        double inner = problem.duration() * (knot + 1) / (INNER_KNOTS + 1);
        knotIsNext = knot < INNER_KNOTS && !(direction * next <= direction * inner);
        next = knotIsNext ? inner : next;
    }
}
