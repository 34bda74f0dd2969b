package dev.apsis.engine.mission;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a run stands among its manoeuvres, in either direction of time, and what they have spent. */
final class Schedule {
    /** A burn may run this far into the next manoeuvre, as the rounding of two epochs can make it. */
    private static final double OVERLAP_S = 1e-6;

    private final Propulsion propulsion;
    private final List<Maneuver> maneuvers;

    /** When each begins; NaN for one that still waits for its event. */
    private final double[] starts;

    private final @Nullable PerformedManeuver[] performed;
    private final int begunAtEpoch;

    /** How many have begun in physical time, at the present state. */
    private int begun;

    private double mass;

    Schedule(Mission mission) {
        propulsion = mission.propulsion();
        maneuvers = propulsion.maneuvers();
        starts = new double[maneuvers.size()];
        performed = new PerformedManeuver[starts.length];
        // A run that only looks back is given the state after an impulse at its epoch, as a forward run ends with it.
        boolean looksBack = mission.latest() == 0 && mission.earliest() < 0;
        int past = 0;
        for (int i = 0; i < starts.length; i++) {
            starts[i] = maneuvers.get(i).trigger() instanceof Trigger.AtTime time ? time.seconds() : Double.NaN;
            past = starts[i] < 0 || (starts[i] == 0 && looksBack) ? i + 1 : past;
        }
        begunAtEpoch = past;
        returnToEpoch();
    }

    void returnToEpoch() {
        begun = begunAtEpoch;
        mass = propulsion.initialMass();
    }

    double mass() {
        return mass;
    }

    /** The initial mass over the present one. */
    double lightening() {
        return propulsion.initialMass() / mass;
    }

    /** The burn that fires just beyond time t. */
    Maneuver.@Nullable Burn firing(double t, boolean forward) {
        return begun > 0
                        && maneuvers.get(begun - 1) instanceof Maneuver.Burn burn
                        && (forward ? t < lastEnd() : t <= lastEnd())
                ? burn
                : null;
    }

    /** The event for which the next manoeuvre waits. */
    Trigger.@Nullable AtEvent awaited(double t) {
        return t >= 0
                        && begun < starts.length
                        && firing(t, true) == null
                        && maneuvers.get(begun).trigger() instanceof Trigger.AtEvent event
                ? event
                : null;
    }

    /** The next known time at which a manoeuvre begins or ends; infinite if there is none. */
    double nextChange(double t, boolean forward) {
        if (!forward) {
            return begun == 0 ? Double.NEGATIVE_INFINITY : t > lastEnd() ? lastEnd() : starts[begun - 1];
        }
        int timed = nextTimed();
        double next = timed < starts.length ? Math.max(t, starts[timed]) : Double.POSITIVE_INFINITY;
        if (firing(t, true) == null) {
            return next;
        }
        if (lastEnd() > next + OVERLAP_S) {
            throw new PropagationException(String.format(
                    Locale.ROOT,
                    "The burn /maneuvers/%d begins at %.3f s from the epoch, and is still firing when /maneuvers/%d is due.",
                    begun - 1,
                    starts[begun - 1],
                    timed));
        }
        return Math.min(next, lastEnd());
    }

    /** Begins the next manoeuvre whose time has come. Any before it that still wait for an event are passed over. */
    @Nullable
    Maneuver beginDue(double t) {
        int timed = nextTimed();
        return timed < starts.length && starts[timed] <= t ? begin(timed) : null;
    }

    /** Begins the manoeuvre whose event has come. */
    Maneuver beginAwaited(double t) {
        starts[begun] = t;
        return begin(begun);
    }

    /** Going backward, passes the start of the last manoeuvre if that lies at time t. */
    @Nullable
    Maneuver undoDue(double t) {
        if (begun == 0 || starts[begun - 1] < t) {
            return null;
        }
        Maneuver maneuver = maneuvers.get(--begun);
        if (maneuver instanceof Maneuver.Impulse impulse) {
            note(begun, t, 0, 1000 * impulse.deltaVKmS().norm(), mass);
            mass /= impulse.massAfter(1);
        }
        return maneuver;
    }

    /** Checks, before a burn is flown, that the propellant lasts for so many seconds of it. */
    void require(Maneuver.Burn burn, double seconds) {
        require(mass - burn.flowKgS() * seconds);
    }

    /** The present burn has fired from one time to another, in either order. */
    void fired(Maneuver.Burn burn, double from, double to) {
        mass -= burn.flowKgS() * (to - from);
        PerformedManeuver known = performed[begun - 1];
        double first = Math.min(from, to);
        double last = Math.max(from, to);
        if (known != null) {
            first = Math.min(first, known.seconds());
            last = Math.max(last, known.seconds() + known.durationS());
        }
        double after = mass - burn.flowKgS() * (last - to);
        double spent = burn.flowKgS() * (last - first);
        double deltaV = spent == 0
                ? burn.thrustN().norm() * (last - first) / mass
                : burn.exhaustMS() * Math.log1p(spent / after);
        note(begun - 1, first, last - first, deltaV, after);
    }

    List<PerformedManeuver> performed() {
        List<PerformedManeuver> all = new ArrayList<>();
        for (PerformedManeuver one : performed) {
            if (one != null) {
                all.add(one);
            }
        }
        return all;
    }

    List<Warning> warnings() {
        int[] missed = IntStream.range(0, starts.length)
                .filter(i -> performed[i] == null)
                .toArray();
        if (missed.length == 0) {
            return List.of();
        }
        String cause = maneuvers.get(missed[0]).trigger() instanceof Trigger.AtEvent event
                ? "its " + event.kind() + " did not come before the next timed manoeuvre or the end of the run"
                : "the run did not reach its time";
        String others = missed.length == 1 ? "" : " Nor did " + (missed.length - 1) + " more.";
        return List.of(new Warning(
                "maneuver-not-reached",
                "The manoeuvre /maneuvers/" + missed[0] + " never happened: " + cause + "." + others));
    }

    private Maneuver begin(int index) {
        begun = index + 1;
        Maneuver maneuver = maneuvers.get(index);
        if (maneuver instanceof Maneuver.Impulse impulse) {
            mass = impulse.massAfter(mass);
            require(mass);
            note(index, starts[index], 0, 1000 * impulse.deltaVKmS().norm(), mass);
        }
        return maneuver;
    }

    private void require(double left) {
        if (!propulsion.suffices(left)) {
            throw new PropagationException(
                    "The manoeuvre /maneuvers/" + (begun - 1) + " needs more propellant than is left.");
        }
    }

    private void note(int index, double seconds, double durationS, double deltaVMS, double massAfter) {
        performed[index] = new PerformedManeuver(
                index, seconds, durationS, deltaVMS, propulsion.massKg() == null ? null : massAfter);
    }

    private double lastEnd() {
        return starts[begun - 1] + maneuvers.get(begun - 1).durationS();
    }

    private int nextTimed() {
        int i = begun;
        while (i < starts.length && Double.isNaN(starts[i])) {
            i++;
        }
        return i;
    }
}
