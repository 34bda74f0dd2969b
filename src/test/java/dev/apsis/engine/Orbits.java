package dev.apsis.engine;

import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.ArrayList;
import java.util.List;

/** Problems for the engine's tests, and short ways to run them. */
public final class Orbits {
    public static final double MU = Gravity.EARTH_MU;
    public static final double RADIUS = Center.EARTH.radiusKm();
    public static final Epoch EPOCH = PhysicalData.bundled().time().parse("2024-03-01", TimeScale.UTC);
    public static final Forces KEPLER = Forces.of(new Gravity.PointMass(MU));
    public static final Forces J2 = Forces.of(new Gravity.Zonal(MU, RADIUS, List.of(1.08262668e-3)));

    private Orbits() {}

    /** An ephemeris, kept whole. */
    public static final class Rows implements SampleSink {
        public final List<Double> seconds = new ArrayList<>();
        public final List<State> states = new ArrayList<>();

        @Override
        public void begin() {
            seconds.clear();
            states.clear();
        }

        @Override
        public void accept(double t, double[] state) {
            seconds.add(t);
            states.add(State.of(state));
        }
    }

    public static JobData data() {
        return PhysicalData.bundled().forSpan(EPOCH, 0);
    }

    public static State state(double x, double y, double z, double vx, double vy, double vz) {
        return new State(new Vec3(x, y, z), new Vec3(vx, vy, vz));
    }

    /** An Earth orbit with its node at 30 degrees and its perigee at 60, starting 20 degrees past perigee. */
    public static State orbit(double perigeeKm, double e, double inclinationDeg) {
        double degree = Math.PI / 180;
        return new Elements(perigeeKm, e, inclinationDeg * degree, 30 * degree, 60 * degree, 20 * degree).toState(MU);
    }

    public static Problem problem(Center center, State start, double duration, Forces forces) {
        Environment environment =
                PhysicalData.bundled().forSpan(EPOCH, duration).environment(center, forces);
        return new Problem(start, center, duration, forces, environment, forces.drag() == null ? 0 : 100);
    }

    public static Problem earth(State start, double duration, Forces forces) {
        return problem(Center.EARTH, start, duration, forces);
    }

    /** A checked request with output at the ends. The method may carry an integrator, as in "ks:rk4". */
    public static Request request(Problem problem, String method, double accuracyM) {
        String[] parts = method.split(":");
        Options options = parts.length > 1 ? Options.NONE.with("integrator", parts[1]) : Options.NONE;
        return new Request(problem, parts[0], options, accuracyM, true, OutputTimes.ends(problem.duration()));
    }

    public static Request with(Request r, String option, Object value) {
        return new Request(
                r.problem(), r.method(), r.options().with(option, value), r.accuracyM(), r.verify(), r.times());
    }

    public static Request with(Request r, OutputTimes times) {
        return new Request(r.problem(), r.method(), r.options(), r.accuracyM(), r.verify(), times);
    }

    public static Request unchecked(Request r) {
        return new Request(r.problem(), r.method(), r.options(), r.accuracyM(), false, r.times());
    }

    public static Result run(Request request) {
        return Propagator.propagate(request, SampleSink.NONE, Monitor.NONE);
    }

    public static double metres(State a, State b) {
        return 1000 * a.position().minus(b.position()).norm();
    }
}
