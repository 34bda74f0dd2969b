package dev.apsis.engine.mission;

import dev.apsis.engine.event.Watch;
import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.method.Motion;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An orbit, and all that is asked about it. Times are in seconds from the epoch.
 *
 * @param problem its duration is the end of the span
 * @param start the start of the span, on either side of the epoch
 * @param mostEvents how many are reported at most
 * @param motion the theory that the initial state came from, if it can be followed instead
 */
public record Mission(
        Problem problem,
        double start,
        List<Watch> watches,
        int mostEvents,
        Propulsion propulsion,
        Transition transition,
        @Nullable Motion motion) {
    public Mission {
        watches = List.copyOf(watches);
    }

    /** The orbit alone, from its epoch. */
    public static Mission of(Problem problem) {
        return new Mission(problem, 0, List.of(), 0, Propulsion.NONE, Transition.NONE, null);
    }

    public Mission from(double seconds) {
        return new Mission(problem, seconds, watches, mostEvents, propulsion, transition, motion);
    }

    public Mission watching(List<Watch> wanted, int most) {
        return new Mission(problem, start, wanted, most, propulsion, transition, motion);
    }

    public Mission with(Propulsion other) {
        return new Mission(problem, start, watches, mostEvents, other, transition, motion);
    }

    public Mission with(Transition wanted) {
        return new Mission(problem, start, watches, mostEvents, propulsion, wanted, motion);
    }

    public Mission with(Motion theory) {
        return new Mission(problem, start, watches, mostEvents, propulsion, transition, theory);
    }

    public Mission startingAt(State state) {
        return about(problem.startingAt(state));
    }

    /** The same questions about another problem. */
    public Mission about(Problem other) {
        return new Mission(other, start, watches, mostEvents, propulsion, transition, motion);
    }

    public double end() {
        return problem.duration();
    }

    public boolean forward() {
        return end() >= start;
    }

    /** The earliest time that is flown, on the way to the span or within it. */
    public double earliest() {
        return Math.min(0, Math.min(start, end()));
    }

    public double latest() {
        return Math.max(0, Math.max(start, end()));
    }

    /** Whether a force or an event reads this data. */
    public boolean needs(DataNeed data) {
        return problem.forces().needs(data)
                || watches.stream().anyMatch(watch -> watch.type().needs().contains(data));
    }

    /** Whether every revolution of the span must be seen, so that none can be skipped. */
    public boolean observed() {
        return !watches.isEmpty()
                || transition != Transition.NONE
                || propulsion.maneuvers().stream().anyMatch(maneuver -> maneuver.trigger() instanceof Trigger.AtEvent);
    }

    /** One problem that stands for the whole when a method is chosen: as long as all that is flown, with every force. */
    public Problem outline() {
        Problem flown = flownUntil(end());
        for (Maneuver maneuver : propulsion.maneuvers()) {
            if (maneuver instanceof Maneuver.Burn burn) {
                return flown.under(problem.forces().with(burn.from(propulsion.initialMass())));
            }
        }
        return flown;
    }

    /** The problem from the epoch that lasts as long as the way to the span's start and on to a time. */
    public Problem flownUntil(double seconds) {
        return start == 0
                ? problem.lasting(seconds)
                : problem.lasting(Math.copySign(Math.abs(start) + Math.abs(seconds - start), start));
    }
}
