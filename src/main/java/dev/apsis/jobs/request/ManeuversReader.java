package dev.apsis.jobs.request;

import dev.apsis.engine.event.Apsides;
import dev.apsis.engine.event.Nodes;
import dev.apsis.engine.event.Plane;
import dev.apsis.engine.force.Axes;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.mission.Maneuver;
import dev.apsis.engine.mission.Propulsion;
import dev.apsis.engine.mission.Trigger;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Reads the {@code massKg}, {@code dryMassKg} and {@code maneuvers} of a request.
 *
 * @param equator the xy plane of the output's frame, for a manoeuvre at a node
 */
record ManeuversReader(Fields request, InitialState start, GivenSpan span, Plane equator, ReadingContext context) {
    private static final List<String> EVENTS = List.of("periapsis", "apoapsis", "ascending-node", "descending-node");

    /** The frames whose axes stand still, which serve about any centre. */
    private static final List<Frame> FIXED_FRAMES = List.of(Frame.GCRF, Frame.EME2000, Frame.ICRF, Frame.ECLIPJ2000);

    private static final List<Frame> FRAMES_OF_DATE = List.of(Frame.TEME, Frame.TOD, Frame.MOD);

    /** Below this sine of the angle between position and velocity, rounding decides where the orbit's plane lies. */
    private static final double RADIAL = 1e-10;

    /**
     * One manoeuvre, with what the checks of the whole list need.
     *
     * @param when the field that gives its time
     * @param seconds NaN if it is at an event
     */
    private record Entry(Fields fields, String when, double seconds, double duration, Maneuver maneuver) {}

    /**
     * Null if it has a fault.
     *
     * @param initial null if the state has a fault
     */
    @Nullable
    Propulsion read(@Nullable State initial) {
        int before = request.faultCount();
        Double mass = request.has("massKg") ? request.number("massKg", Range.POSITIVE) : null;
        double dryMass = request.has("dryMassKg") ? request.number("dryMassKg", Range.NOT_NEGATIVE) : 0;
        if (mass == null) {
            request.forbid("Goes with massKg, the mass at the state's epoch.", "dryMassKg");
        } else if (dryMass > mass) {
            request.fault("dryMassKg", "Must not be more than massKg, " + Wording.figure(mass) + ".");
        }
        List<Fields> items = request.objects("maneuvers", context.limits().maxManeuvers(), "manoeuvres");
        List<Entry> entries = new ArrayList<>();
        for (Fields item : items) {
            Entry entry = entry(item);
            if (entry != null) {
                entries.add(entry);
            }
        }
        if (mass == null && items.stream().anyMatch(item -> item.has("thrustN"))) {
            request.fault("massKg", "Is required for a burn: give the mass at the state's epoch.");
        }
        if (span.backward() && inOrderOfTravel(entries)) {
            Collections.reverse(entries);
            request.echo()
                    .putArray("maneuvers")
                    .addAll(entries.stream().map(entry -> entry.fields().echo()).toList());
        }
        checkOrder(entries);
        if (initial != null) {
            checkAxes(entries, initial);
        }
        if (request.faultCount() > before) {
            return null;
        }
        Propulsion propulsion = new Propulsion(
                mass, dryMass, entries.stream().map(Entry::maneuver).toList());
        if (span.latest() > 0) {
            propulsion
                    .shortfall()
                    .ifPresent(index -> refuseSpending(entries.get(index).fields(), dryMass));
        }
        return request.faultCount() > before ? null : propulsion;
    }

    private @Nullable Entry entry(Fields fields) {
        fields.allow("seconds", "epoch", "at", "count", "frame", "deltaVMS", "thrustN", "duration", "ispS");
        String when = fields.oneOf("seconds", "epoch", "at");
        double seconds = Double.NaN;
        Trigger trigger = null;
        if ("at".equals(when)) {
            trigger = atEvent(fields);
        } else if (when != null) {
            fields.forbid("Goes with at.", "count");
            seconds = when.equals("seconds")
                    ? fields.number("seconds", Range.ANY)
                    : start.secondsTo(fields.parsed("epoch", start::parseEpoch));
            trigger = Double.isNaN(seconds) ? null : new Trigger.AtTime(seconds + 0.0);
        }

        String size =
                fields.has("duration") && !fields.has("deltaVMS") ? "thrustN" : fields.oneOf("deltaVMS", "thrustN");
        boolean burn = "thrustN".equals(size);
        double[] given = size == null ? new double[0] : fields.numbers(size, 3, 3, Range.ANY);
        double duration = burn ? fields.seconds("duration") : 0;
        if (burn && duration <= 0) {
            fields.fault("duration", "Must be greater than 0, in a backward run too: a burn's time is its start.");
        } else if ("deltaVMS".equals(size)) {
            fields.forbid("Goes with thrustN. An impulse takes no time.", "duration");
        }
        double isp = burn || fields.has("ispS") ? fields.number("ispS", Range.POSITIVE) : Double.POSITIVE_INFINITY;
        String frame = fields.requiredChoice("frame", frames(), label -> label);
        if (when == null || trigger == null || frame == null || given.length != 3 || !fields.sound()) {
            return null;
        }

        Axes axes = frame.equals("RTN") ? Axes.RTN : frame.equals("VNB") ? Axes.VNB : Axes.INERTIAL;
        Vec3 vector = axes == Axes.INERTIAL ? inertial(fields, frame, seconds, given) : Vec3.of(given, 0);
        if (!burn && vector.norm() >= 1000 * Constants.LIGHT_KM_S) {
            fields.fault("deltaVMS", "Is faster than light. Give it in m/s.");
        }
        Maneuver maneuver = burn
                ? new Maneuver.Burn(trigger, axes, vector, duration, isp)
                : new Maneuver.Impulse(trigger, axes, vector.times(1e-3), isp);
        return new Entry(fields, when, seconds, duration, maneuver);
    }

    private @Nullable Trigger atEvent(Fields fields) {
        String kind = fields.requiredChoice("at", EVENTS, label -> label);
        double count = fields.number("count", Range.whole(1, Integer.MAX_VALUE), 1);
        if (span.backward()) {
            fields.fault("at", "A backward run cannot tell where this manoeuvre was. Give its epoch or its seconds.");
        }
        return kind == null || !fields.sound()
                ? null
                : new Trigger.AtEvent(kind.endsWith("node") ? new Nodes(equator) : new Apsides(), kind, (int) count);
    }

    /** The orbit's own axes, and the frames that do not turn with the Earth. */
    private List<String> frames() {
        List<String> names = new ArrayList<>(List.of("RTN", "VNB", "J2000"));
        FIXED_FRAMES.forEach(frame -> names.add(frame.name()));
        if (start.center().hasGround()) {
            FRAMES_OF_DATE.forEach(frame -> names.add(frame.name()));
        }
        return names;
    }

    /** A frame of date is held as it is at the manoeuvre's start. */
    private Vec3 inertial(Fields fields, String name, double seconds, double[] given) {
        Frame frame = name.equals("J2000") ? Frame.EME2000 : Frame.valueOf(name);
        if (Double.isNaN(seconds) && FRAMES_OF_DATE.contains(frame)) {
            fields.fault("frame", name + " moves with the date, which an event leaves open. Give GCRF or EME2000.");
        }
        double[] y = Arrays.copyOf(given, 6);
        Epoch epoch = start.epoch();
        if (epoch != null && span.known()) {
            // One outside the span never happens, and its date may be one for which no frame is defined.
            double t = Double.isNaN(seconds) ? 0 : Math.max(span.earliest(), Math.min(seconds, span.latest()));
            context.data().transform(frame, epoch).toInertial(t, y, 0);
        }
        return Vec3.of(y, 0);
    }

    /** A backward run may list its manoeuvres as it meets them, the latest first. */
    private static boolean inOrderOfTravel(List<Entry> entries) {
        return entries.size() > 1
                && IntStream.range(1, entries.size())
                        .allMatch(i ->
                                entries.get(i).seconds() < entries.get(i - 1).seconds());
    }

    /** One at an event comes after the epoch and takes its duration, which is all that is known of its time. */
    private static void checkOrder(List<Entry> entries) {
        double free = Double.NEGATIVE_INFINITY;
        Entry previous = null;
        for (Entry entry : entries) {
            if (Double.isNaN(entry.seconds())) {
                free = Math.max(free, 0) + entry.duration();
            } else {
                if (previous != null) {
                    checkFollows(previous, entry, free);
                }
                free = entry.seconds() + entry.duration();
            }
            previous = entry;
        }
    }

    private static void checkFollows(Entry previous, Entry entry, double free) {
        double overlap = free - entry.seconds();
        double rounding = OutputTimes.RESOLUTION_S + Math.ulp(free);
        if (entry.seconds() < previous.seconds()) {
            entry.fields().fault(entry.when(), "Comes before the manoeuvre above it. List them in order of time.");
        } else if (overlap > rounding) {
            entry.fields()
                    .fault(
                            entry.when(),
                            "Overlaps the manoeuvre before it by "
                                    + (Double.isNaN(previous.seconds()) ? "at least " : "") + Wording.figure(overlap)
                                    + " s. Move it, or shorten the other.");
        }
    }

    /** A radial trajectory stays radial until something pushes it sideways, and until then it has no plane. */
    private static void checkAxes(List<Entry> entries, State initial) {
        Vec3 r = initial.position();
        Vec3 v = initial.velocity();
        if (r.cross(v).norm() > RADIAL * r.norm() * v.norm()) {
            return;
        }
        for (Entry entry : entries) {
            if (entry.maneuver().axes() == Axes.INERTIAL) {
                return;
            }
            JsonNode vector = entry.fields().raw(entry.duration() > 0 ? "thrustN" : "deltaVMS");
            if (vector.get(1).doubleValue() != 0 || vector.get(2).doubleValue() != 0) {
                entry.fields()
                        .fault(
                                "frame",
                                "The motion is along the radius, so the orbit has no plane, and the second and third"
                                        + " axes are undefined. Give the manoeuvre in an inertial frame.");
                return;
            }
        }
    }

    private static void refuseSpending(Fields fields, double dryMass) {
        fields.fault("With those before it, this manoeuvre spends more propellant than "
                + (dryMass > 0 ? "dryMassKg leaves" : "the whole mass")
                + ". Make it smaller, or check ispS and the masses.");
    }
}
