package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Center.DynamicalTime;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.EpochWriter;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.TimeScales;
import dev.apsis.environment.time.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * How a job shows its states, which the engine gives in km on GCRF or ICRF axes, by seconds from the epoch.
 *
 * @param center the body about which the engine gives them
 * @param mu that body's, in km^3/s^2
 * @param origin the point about which they are shown
 * @param firstRelease whether the first release computed them. It counted TT seconds about the Sun too, and had a
 *     shorter series for TDB.
 */
public record Presentation(
        PhysicalData data,
        Epoch epoch,
        TimeScale timeScale,
        Center center,
        Frame frame,
        Units units,
        double mu,
        Origin origin,
        boolean firstRelease) {
    private static final Pattern SECONDS = Pattern.compile("[+-]?(\\d{1,20}(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,2})?");
    private static final Pattern COMPACT_DATE =
            Pattern.compile("(1[5-9]|2[0-6])\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])");

    private static final List<Frame> EARTH_FRAMES =
            List.of(Frame.GCRF, Frame.EME2000, Frame.TEME, Frame.ITRF, Frame.TOD, Frame.MOD);
    private static final List<Frame> SUN_FRAMES = List.of(Frame.ICRF, Frame.ECLIPJ2000);
    private static final List<Frame> FIXED_FRAMES = List.of(Frame.ICRF, Frame.ECLIPJ2000, Frame.GCRF, Frame.EME2000);

    /** For a new job, about its own centre. */
    public Presentation(
            PhysicalData data, Epoch epoch, TimeScale timeScale, Center center, Frame frame, Units units, double mu) {
        this(data, epoch, timeScale, center, frame, units, mu, Origin.of(center), false);
    }

    /** The frames about a centre. The first is the engine's. */
    public static List<Frame> framesAbout(Center center) {
        return center.hasGround() ? EARTH_FRAMES : SUN_FRAMES;
    }

    /**
     * The frame that a user names.
     *
     * @throws IllegalArgumentException unless it is one about this centre
     */
    public static Frame frameAbout(Center center, String name) {
        return frameAmong(
                framesAbout(center),
                name,
                center.hasGround()
                        ? "About the Earth the frame must be GCRF, EME2000 (or J2000), TEME, ITRF, TOD or MOD. ICRF and"
                                + " ECLIPJ2000 go with center \"sun\"."
                        : "About the Sun the frame must be ICRF or ECLIPJ2000. GCRF, EME2000, TEME, ITRF, TOD and MOD go"
                                + " with center \"earth\".");
    }

    private static Frame frameAmong(List<Frame> frames, String name, String refusal) {
        String wanted = name.equalsIgnoreCase("J2000") ? Frame.EME2000.name() : name;
        return frames.stream()
                .filter(frame -> frame.name().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(refusal));
    }

    public static String label(Center center) {
        return Origin.of(center).label();
    }

    /** Reads what {@link #toJson()} wrote, in this release or an earlier one. */
    public static Presentation fromJson(JsonNode json, PhysicalData data) {
        String origin = json.required("center").stringValue().toUpperCase(Locale.ROOT);
        JsonNode center = json.path("engineCenter");
        return new Presentation(
                data,
                new Epoch(
                        json.required("epochSeconds").longValue(),
                        json.required("epochFraction").doubleValue()),
                TimeScale.valueOf(json.required("timeScale").stringValue()),
                Center.valueOf(center.isMissingNode() ? origin : center.stringValue()),
                Frame.valueOf(json.required("frame").stringValue()),
                Units.valueOf(json.required("units").stringValue().toUpperCase(Locale.ROOT)),
                json.required("muKm3S2").doubleValue(),
                Origin.valueOf(origin),
                center.isMissingNode());
    }

    /** The form that is stored with a result. Later versions must still read it. */
    public ObjectNode toJson() {
        ObjectNode json = describe(JsonNodeFactory.instance.objectNode())
                .put("epochSeconds", epoch.seconds())
                .put("epochFraction", epoch.fraction())
                .put("muKm3S2", mu);
        return firstRelease ? json : json.put("engineCenter", center.name());
    }

    /** The same about another point. Fixed axes stay as they are, and the Earth's turning ones give way to ICRF. */
    public Presentation about(Origin other) {
        if (other == origin) {
            return this;
        }
        Frame kept = frame == Frame.EME2000 || frame == Frame.ECLIPJ2000 ? frame : other.inertialFrame();
        return new Presentation(data, epoch, timeScale, center, kept, units, mu, other, firstRelease);
    }

    /**
     * The same about a point that a user names.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public Presentation about(String name) {
        return about(Arrays.stream(Origin.values())
                .filter(candidate -> candidate.label().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The centre must be one of "
                        + Arrays.stream(Origin.values()).map(Origin::label).collect(Collectors.joining(", ")) + ".")));
    }

    /**
     * The same in another frame or other units, as a user names them; null keeps the present one.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public Presentation with(@Nullable String frameName, @Nullable String unitsName) {
        Units newUnits = unitsName == null
                ? units
                : Arrays.stream(Units.values())
                        .filter(candidate -> candidate.label().equalsIgnoreCase(unitsName))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("The units must be km, m or au."));
        return with(frameName == null ? frame : frameNamed(frameName), newUnits);
    }

    private Frame frameNamed(String name) {
        if (!translated()) {
            return frameAbout(center, name);
        }
        return origin == Origin.EARTH
                ? frameAmong(
                        List.of(Frame.values()),
                        name,
                        "The frame must be one of " + Arrays.toString(Frame.values()) + ".")
                : frameAmong(
                        FIXED_FRAMES,
                        name,
                        "About this centre the frame must be ICRF, ECLIPJ2000 or EME2000. TEME, ITRF, TOD and MOD go"
                                + " with center \"earth\".");
    }

    Presentation with(Frame newFrame, Units newUnits) {
        return new Presentation(data, epoch, timeScale, center, newFrame, newUnits, mu, origin, firstRelease);
    }

    /** For formats that do not know the ecliptic's axes. */
    Presentation equatorial(Units newUnits) {
        return with(frame == Frame.ECLIPJ2000 ? origin.inertialFrame() : frame, newUnits);
    }

    Presentation asInEngine() {
        Origin own = Origin.of(center);
        return about(own).with(own.inertialFrame(), Units.KM);
    }

    /** Whether the states are shown about another point than the engine's centre. */
    boolean translated() {
        return origin != Origin.of(center);
    }

    /** What the job's seconds count. */
    public Timeline timeline() {
        return new Timeline(epoch, firstRelease ? DynamicalTime.TT : center.time());
    }

    /** The time scales as the job knew them. */
    TimeScales time() {
        return firstRelease ? data.time().asReleased() : data.time();
    }

    /**
     * Seconds from the job's epoch, given as a number or as an epoch in the job's time scale.
     *
     * @throws IllegalArgumentException with a message for the user, also for eight digits that could be either
     */
    public double secondsAt(String time) {
        return secondsAt(time, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * The same for a run between two times. Eight digits such as 20240301 are then a date unless so many seconds fall
     * within the run, and are refused only if both readings do.
     */
    public double secondsAt(String time, double oneEnd, double otherEnd) {
        if (!SECONDS.matcher(time).matches()) {
            return timeline().secondsTo(time().parse(time, timeScale));
        }
        double seconds = Double.parseDouble(time);
        if (!COMPACT_DATE.matcher(time).matches()) {
            return seconds;
        }
        // Counting the days from the first of the month lets a 31st of February be compared without being refused.
        int daysOn = Integer.parseInt(time.substring(6)) - 1;
        Epoch rough = time().parse(time.substring(0, 6) + "01", timeScale).plus((double) daysOn * Epoch.DAY);
        double earliest = Math.min(oneEnd, otherEnd);
        double latest = Math.max(oneEnd, otherEnd);
        if (seconds < earliest || seconds > latest) {
            return timeline().secondsTo(time().parse(time, timeScale));
        }
        double date = timeline().secondsTo(rough);
        if (date < earliest - Epoch.DAY || date > latest + Epoch.DAY) {
            return seconds;
        }
        throw new IllegalArgumentException(time + " could be a date or a number of seconds. Write "
                + String.join("-", time.substring(0, 4), time.substring(4, 6), time.substring(6)) + " or " + time
                + ".0.");
    }

    /** The epoch of one of the job's times, as results show it. */
    public String epochAt(double seconds) {
        return epochs().format(seconds);
    }

    /** One of the engine's states as a result shows it, which can be posted as an {@code initialState}. */
    public ObjectNode state(double seconds, State inertial) {
        double[] y = inertial.toArray();
        new CartesianView(this, Interval.at(seconds)).convert(seconds, y);
        ObjectNode json = describe(JsonNodeFactory.instance.objectNode().put("epoch", epochAt(seconds)));
        json.putArray("position").add(y[0]).add(y[1]).add(y[2]);
        json.putArray("velocity").add(y[3]).add(y[4]).add(y[5]);
        return json;
    }

    /** A covariance that is in km on the engine's axes, in this frame and these units. */
    public Covariance shown(double seconds, Covariance inertial) {
        return new Coordinates(this, Interval.at(seconds))
                .show(seconds, inertial)
                .transformed(units::fromKm);
    }

    EpochWriter epochs() {
        return time().writer(timeline(), timeScale);
    }

    /** The heading of a CSV's column of epochs. */
    String epochHeading() {
        return "epoch_" + timeScale.name().toLowerCase(Locale.ROOT);
    }

    /** Adds the fields that give coordinates their meaning. */
    ObjectNode describe(ObjectNode json) {
        return json.put("timeScale", timeScale.name())
                .put("center", origin.label())
                .put("frame", frame.name())
                .put("units", units.label());
    }

    /** The same fields as they open a streamed JSON object. */
    String jsonFields() {
        return jsonFields(frame.name());
    }

    String jsonFields(String frameName) {
        return "\"center\":\"%s\",\"frame\":\"%s\",\"timeScale\":\"%s\",\"units\":\"%s\""
                .formatted(origin.label(), frameName, timeScale, units.label());
    }
}
