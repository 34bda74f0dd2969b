package dev.apsis.engine;

import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventType;
import dev.apsis.engine.event.Watch;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.mission.Maneuver;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Propulsion;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Short ways to fly a mission in a test. */
public final class Missions {
    private Missions() {}

    /** A state between manoeuvres that is no row. */
    public record Knot(int arc, double seconds, State state) {}

    /** All that a run gave. */
    public static final class Flown implements SampleSink {
        public final List<Double> seconds = new ArrayList<>();
        public final List<double[]> rows = new ArrayList<>();
        public final List<Event> events = new ArrayList<>();
        public final List<Knot> knots = new ArrayList<>();
        public Result result;

        @Override
        public void begin() {
            List.of(seconds, rows, events, knots).forEach(List::clear);
        }

        @Override
        public void accept(double t, double[] state) {
            seconds.add(t);
            rows.add(state.clone());
        }

        @Override
        public void event(Event event) {
            events.add(event);
        }

        @Override
        public void knot(int arc, double t, double[] state) {
            knots.add(new Knot(arc, t, State.of(state)));
        }

        public State last() {
            return result.ending().state();
        }

        public State row(double t) {
            return State.of(rows.get(seconds.indexOf(t)));
        }

        public List<String> warnings() {
            return result.warnings().stream().map(Warning::code).toList();
        }

        public List<String> kinds() {
            return events.stream().map(Event::type).toList();
        }
    }

    public static List<String> methods() {
        return Methods.all().stream().map(Method::name).toList();
    }

    /** An Earth orbit whose environment has every table. */
    public static Mission earth(State start, double end, Forces forces) {
        Environment environment = PhysicalData.bundled()
                .forSpan(Orbits.EPOCH, -Math.abs(end) - 864_000, Math.abs(end) + 864_000)
                .environment(Center.EARTH, forces);
        return Mission.of(new Problem(start, Center.EARTH, end, forces, environment, forces.dissipative() ? 100 : 0));
    }

    public static Mission watching(Mission mission, EventType... types) {
        return mission.watching(Stream.of(types).map(Watch::of).toList(), 1_000_000);
    }

    public static Mission burning(Mission mission, Maneuver... maneuvers) {
        return mission.with(new Propulsion(1000.0, 0, List.of(maneuvers)));
    }

    public static Flown fly(Mission mission, String method, double accuracyM) {
        return fly(mission, method, accuracyM, OutputTimes.ends(mission.start(), mission.end()));
    }

    public static Flown fly(Mission mission, String method, double accuracyM, OutputTimes times) {
        return fly(new Request(mission, method, Options.NONE, accuracyM, true, times));
    }

    public static Flown fly(Request request) {
        Flown flown = new Flown();
        flown.result = Propagator.propagate(request, flown, Monitor.NONE);
        return flown;
    }
}
