package dev.apsis.engine.mission;

import dev.apsis.engine.Warning;
import dev.apsis.engine.event.Detector;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventType;
import dev.apsis.engine.event.Watch;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Stretch;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.method.Trajectory;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds a run's events on its continuous solution, in order, and the event for which a manoeuvre waits. */
final class EventFinder {
    /**
     * A function is noise while it is under the accuracy over the distance, held to this range. Below it rounding is
     * the noise, and no tolerance is loose enough for noise above it.
     */
    private static final double LEAST_NOISE = 1e-10;

    private static final double MOST_NOISE = 1e-6;

    /** Roots this close, as a share of their piece, happen together. */
    private static final double TOGETHER = 1e-9;

    /** Two runs have seen the same event if their times differ by less than this many radians. */
    private static final double SAME_EVENT_RADIANS = 0.3;

    /** Two runs may agree by chance, so an event is never claimed to be better than this share of the kept run's aim. */
    private static final double CHANCE = 0.2;

    private static final int DEEPEST = 48;

    private final Mission mission;
    private final RunRole role;
    private final double errorKm;
    private final MissionOutput output;
    private final double mu;
    private final List<RootScan.Crossing> crossings = new ArrayList<>();

    /** The scans of the user's events, and for each the index of its watch. */
    private final List<RootScan> watching = new ArrayList<>();

    private final List<Integer> watchOf = new ArrayList<>();
    private final List<RootScan> waiting = new ArrayList<>();
    private final List<RootScan> active = new ArrayList<>();
    private final int[] stops;
    private final Map<String, Long> counts = new TreeMap<>();
    private final List<double[]> middles = new ArrayList<>();
    private final double[] point = new double[Trajectory.POINT];

    private Trigger.@Nullable AtEvent awaited;
    private int awaitedSeen;
    private @Nullable Detector triggered;
    private boolean stopped;
    private double origin;
    private double endsAt;
    private long found;
    private double firstLeftOut = Double.NaN;

    EventFinder(Mission mission, RunRole role, Tolerance tolerance, MissionOutput output) {
        this.mission = mission;
        this.role = role;
        this.errorKm = CHANCE * tolerance.km();
        this.output = output;
        this.mu = mission.problem().mu();
        stops = new int[mission.watches().size()];
        for (int i = 0; i < stops.length; i++) {
            for (RootScan scan : scans(mission.watches().get(i).type())) {
                watching.add(scan);
                watchOf.add(i);
            }
        }
    }

    /**
     * Prepares for an arc.
     *
     * @param within whether the arc lies within the span, and so has the user's events
     * @param event what a manoeuvre waits for; its count goes on from the last arc unless that ended with it
     * @return whether there is anything to look for
     */
    boolean begin(double seconds, boolean within, Trigger.@Nullable AtEvent event) {
        if (event == null || awaited == null || triggered != null) {
            waiting.clear();
            waiting.addAll(event == null ? List.of() : scans(event.type()));
            awaitedSeen = 0;
        }
        awaited = event;
        triggered = null;
        origin = seconds;
        active.clear();
        active.addAll(within ? watching : List.of());
        active.addAll(waiting);
        active.forEach(scan -> scan.begin(seconds));
        return !active.isEmpty();
    }

    /** A timed manoeuvre has begun, so whatever is awaited next is counted afresh. */
    void forget() {
        awaited = null;
    }

    /** Scans a stretch, and shortens it if the arc ends there. */
    boolean see(Stretch stretch) {
        if (!active.isEmpty()
                && split(stretch.path(), stretch.start(), stretch.first(), stretch.end(), stretch.last(), 0)) {
            stretch.endAt(endsAt);
            return true;
        }
        return false;
    }

    /** The detector of the awaited event, if the last arc ended with it. */
    @Nullable
    Detector triggered() {
        return triggered;
    }

    /** Whether an event has ended the run. */
    boolean stopped() {
        return stopped;
    }

    Map<String, Long> counts() {
        return counts;
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        for (int i = 0; i < watching.size(); i++) {
            String cause = mission.watches().get(watchOf.get(i)).type().whenUndefined();
            Warning warning = new Warning("event-undefined", cause + ". None is reported for as long as that holds.");
            if (watching.get(i).undefined() && !warnings.contains(warning)) {
                warnings.add(warning);
            }
        }
        if (found > mission.mostEvents()) {
            warnings.add(new Warning(
                    "too-many-events",
                    String.format(
                            Locale.ROOT,
                            "Of %d events only the first %d are kept. Those from %.3f s on are left out: ask for them"
                                    + " with a later startEpoch.",
                            found,
                            mission.mostEvents(),
                            firstLeftOut)));
        } else if (role.kept() && role.check() != null) {
            role.check().disagreement(direction()).ifPresent(warnings::add);
        }
        return warnings;
    }

    private List<RootScan> scans(EventType type) {
        Problem problem = mission.problem();
        return type.detectors(problem.center(), mu, problem.environment()).stream()
                .map(detector -> new RootScan(detector, mu, crossings))
                .toList();
    }

    /** Scans pieces that are short for the orbit, and says whether the arc ends in one. */
    private boolean split(Trajectory path, double sa, double[] a, double sb, double[] b, int depth) {
        if (middles.size() == depth) {
            middles.add(new double[Trajectory.POINT]);
        }
        double[] m = middles.get(depth);
        double sm = 0.5 * (sa + sb);
        path.point(sm, m);
        double middleRate = Stretch.turnRate(mu, m);
        double endRate = Stretch.turnRate(mu, b);
        double rate = Math.max(middleRate, Math.max(Stretch.turnRate(mu, a), endRate));
        if (Math.abs(b[Trajectory.TIME] - a[Trajectory.TIME]) * rate > RootScan.PIECE_RADIANS && depth < DEEPEST) {
            return split(path, sa, a, sm, m, depth + 1) || split(path, sm, m, sb, b, depth + 1);
        }
        double share = role.accuracyKm() / Math.sqrt(m[0] * m[0] + m[1] * m[1] + m[2] * m[2]);
        double noise = Math.max(LEAST_NOISE, Math.min(MOST_NOISE, share));
        for (RootScan scan : active) {
            scan.startAt(sa, a);
            scan.lookAt(true, sm, m, middleRate);
        }
        for (RootScan scan : active) {
            scan.lookAt(false, sb, b, endRate);
        }
        for (RootScan scan : active) {
            scan.scan(path, noise);
        }
        return !crossings.isEmpty() && report(path, sb - sa);
    }

    /** Takes the piece's crossings in order, up to any that ends the arc. */
    private boolean report(Trajectory path, double length) {
        crossings.sort((one, other) -> Double.compare(length * one.s(), length * other.s()));
        boolean ends = false;
        int taken = 0;
        for (RootScan.Crossing crossing : crossings) {
            if (ends && (crossing.s() - endsAt) / length > TOGETHER) {
                break;
            }
            taken++;
            if (crossing.before() * crossing.after() < 0 && take(path, crossing, length > 0) && !ends) {
                ends = true;
                endsAt = crossing.s();
            }
        }
        for (int i = crossings.size() - 1; i >= taken; i--) {
            crossings.get(i).scan().undo(crossings.get(i));
        }
        crossings.clear();
        return ends;
    }

    /** Says whether the arc ends with this crossing. */
    private boolean take(Trajectory path, RootScan.Crossing crossing, boolean forward) {
        Detector detector = crossing.scan().detector();
        boolean rising = (crossing.after() > 0) == forward;
        String kind = detector.kind(rising);
        if (kind == null) {
            return false;
        }
        path.point(crossing.s(), point);
        double t = origin + point[Trajectory.TIME];
        detector.value(t, point);
        if (!detector.counts()) {
            return false;
        }
        int index = watching.indexOf(crossing.scan());
        if (index < 0) {
            boolean due = awaited != null && kind.equals(awaited.kind()) && ++awaitedSeen == awaited.count();
            triggered = due ? detector : triggered;
            return due;
        }
        int watchIndex = watchOf.get(index);
        Watch watch = mission.watches().get(watchIndex);
        int series = 2 * index + (rising ? 1 : 0);
        if (++found > mission.mostEvents()) {
            firstLeftOut = Double.isNaN(firstLeftOut) ? t : firstLeftOut;
        } else if (role.kept()) {
            counts.merge(kind, 1L, Long::sum);
            double uncertainty = uncertainty(series, t, detector, crossing.slope());
            output.event(
                    new Event(watchIndex, kind, watch.name(), t, uncertainty, State.of(point), detector.details()));
        } else if (role.check() != null) {
            role.check().note(series, direction() * t);
        }
        boolean last = kind.equals(watch.stop()) && ++stops[watchIndex] == watch.count();
        stopped |= last;
        return last;
    }

    /** The gap between the two runs' times, and the time that the kept run's least error is worth at this slope. */
    private double uncertainty(int series, double t, Detector detector, double slope) {
        if (role.check() == null) {
            return Double.NaN;
        }
        double rate = Math.max(Stretch.turnRate(mu, point), detector.turnRate());
        double window = SAME_EVENT_RADIANS / rate;
        double lengthKm = Vec3.of(point, 0).norm() * Stretch.turnRate(mu, point) / rate;
        double least = Math.min(window, (errorKm / lengthKm + Math.ulp(1.0)) / slope)
                + RootScan.ROOT_SHARE / rate
                + Math.ulp(t);
        return role.check().match(series, direction() * t, window) + least;
    }

    private double direction() {
        return mission.forward() ? 1 : -1;
    }
}
