package dev.apsis.engine.accuracy;

import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How far apart two runs of one problem are at their worst, from their states on a grid of times. */
public final class Separation {
    private static final double GOLDEN = 0.6180339887498949;

    private Separation() {}

    /** Times within a span, closer toward its end where errors are largest, and in step with no period. */
    public static double[] grid(Mission mission, int count) {
        double start = mission.start();
        double span = mission.end() - start;
        double direction = mission.forward() ? 1 : -1;
        DoubleStream spread = IntStream.range(0, span == 0 ? 0 : count)
                .mapToDouble(i -> start + span * Math.pow((i + (i + 1) * GOLDEN % 1) / count, 0.7));
        // The way to a span has an error of its own, and so has the way back, which is dropped at the epoch.
        DoubleStream turns = start == 0
                ? DoubleStream.empty()
                : start * mission.end() < 0 ? DoubleStream.of(start, 1e-6 * start) : DoubleStream.of(start);
        return DoubleStream.concat(spread, turns)
                .map(t -> direction * t)
                .sorted()
                .map(t -> direction * t)
                .toArray();
    }

    static double km(Mission mission, double[] grid, FinishedRun one, FinishedRun other) {
        Ending a = one.outcome().ending();
        Ending b = other.outcome().ending();
        double direction = mission.forward() ? 1 : -1;
        double reached = Math.min(direction * a.seconds(), direction * b.seconds());
        // Runs that stop at an altitude stop at different times: both the place and the place at one time count.
        Vec3 apart = a.state().position().minus(b.state().position());
        double worst = Math.max(
                apart.norm(),
                apart.plus(a.state().velocity().times(b.seconds() - a.seconds()))
                        .norm());
        if (a.seconds() == b.seconds()) {
            worst = Math.max(worst, around(mission, a.seconds(), reached, a.state(), b.state()));
        }
        for (int i = 0; i < Math.min(one.states().size(), other.states().size()); i++) {
            worst = Math.max(
                    worst,
                    around(
                            mission,
                            grid[i],
                            reached,
                            one.states().get(i),
                            other.states().get(i)));
        }
        return worst;
    }

    /**
     * The distance between two states, or between their conics at the nearest periapsis if that is more. An error in
     * timing is greatest there, and a grid seldom falls on it.
     */
    private static double around(Mission mission, double t, double reached, State a, State b) {
        Problem problem = mission.problem();
        double here = a.position().minus(b.position()).norm();
        Conic conic = new Conic(a, problem.mu());
        if (conic.eccentricity() < 0.05
                || conic.periapsisDistance() < problem.center().radiusKm()) {
            return here;
        }
        double direction = mission.forward() ? 1 : -1;
        double dt = -conic.timeSincePeriapsis();
        if (direction * (t + dt) > reached) {
            dt -= direction * conic.period();
        }
        if (!(direction * (t + dt - mission.start()) >= 0)) {
            return here;
        }
        Vec3 there = conic.after(dt)
                .position()
                .minus(new Conic(b, problem.mu()).after(dt).position());
        return Math.max(here, there.norm());
    }
}
