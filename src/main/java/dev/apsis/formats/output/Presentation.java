package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.EpochWriter;
import dev.apsis.environment.time.TimeScale;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * How a job shows its states, which the engine gives in km on GCRF or ICRF axes, by seconds from the epoch.
 *
 * @param mu the central body's, in km^3/s^2, for elements
 */
public record Presentation(
        PhysicalData data, Epoch epoch, TimeScale timeScale, Center center, Frame frame, Units units, double mu) {
    private static final Pattern SECONDS = Pattern.compile("[+-]?(\\d{1,20}(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,2})?");

    /** The frames about a centre. The first is the engine's. */
    public static List<Frame> framesAbout(Center center) {
        return center == Center.SUN
                ? List.of(Frame.ICRF, Frame.ECLIPJ2000)
                : List.of(Frame.GCRF, Frame.EME2000, Frame.TEME, Frame.ITRF);
    }

    /**
     * The frame that a user names.
     *
     * @throws IllegalArgumentException unless it is one about this centre
     */
    public static Frame frameAbout(Center center, String name) {
        List<Frame> frames = framesAbout(center);
        String wanted = name.equalsIgnoreCase("J2000") ? Frame.EME2000.name() : name;
        for (Frame frame : frames) {
            if (frame.name().equalsIgnoreCase(wanted)) {
                return frame;
            }
        }
        throw new IllegalArgumentException(
                center == Center.SUN
                        ? "About the Sun the frame must be ICRF or ECLIPJ2000. GCRF, EME2000, TEME and ITRF go with"
                                + " center \"earth\"."
                        : "About the Earth the frame must be GCRF, EME2000 (or J2000), TEME or ITRF. ICRF and"
                                + " ECLIPJ2000 go with center \"sun\".");
    }

    public static String label(Center center) {
        return center.name().toLowerCase(Locale.ROOT);
    }

    /** Reads what {@link #toJson()} wrote. */
    public static Presentation fromJson(JsonNode json, PhysicalData data) {
        return new Presentation(
                data,
                new Epoch(
                        json.required("epochSeconds").longValue(),
                        json.required("epochFraction").doubleValue()),
                TimeScale.valueOf(json.required("timeScale").stringValue()),
                Center.valueOf(json.required("center").stringValue().toUpperCase(Locale.ROOT)),
                Frame.valueOf(json.required("frame").stringValue()),
                Units.valueOf(json.required("units").stringValue().toUpperCase(Locale.ROOT)),
                json.required("muKm3S2").doubleValue());
    }

    /** The form that is stored with a result. Later versions must still read it. */
    public ObjectNode toJson() {
        return describe(JsonNodeFactory.instance.objectNode())
                .put("epochSeconds", epoch.seconds())
                .put("epochFraction", epoch.fraction())
                .put("muKm3S2", mu);
    }

    /**
     * The same in another frame or other units, as a user names them; null keeps the present one.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public Presentation with(@Nullable String frameName, @Nullable String unitsName) {
        Frame newFrame = frameName == null ? frame : frameAbout(center, frameName);
        Units newUnits = unitsName == null
                ? units
                : Arrays.stream(Units.values())
                        .filter(candidate -> candidate.label().equalsIgnoreCase(unitsName))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("The units must be km, m or au."));
        return with(newFrame, newUnits);
    }

    Presentation with(Frame newFrame, Units newUnits) {
        return new Presentation(data, epoch, timeScale, center, newFrame, newUnits, mu);
    }

    /**
     * Seconds from the job's epoch, given as a number or as an epoch in the job's time scale.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public double secondsAt(String time) {
        return SECONDS.matcher(time).matches()
                ? Double.parseDouble(time)
                : data.time().parse(time, timeScale).secondsSince(epoch);
    }

    /** One of the engine's states as a result shows it, which can be posted as an {@code initialState}. */
    public ObjectNode state(double seconds, State inertial) {
        double[] y = inertial.toArray();
        data.transform(frame, epoch).fromInertial(seconds, y, 0);
        units.fromKm(y);
        ObjectNode json = describe(JsonNodeFactory.instance.objectNode().put("epoch", epochs().format(seconds)));
        json.putArray("position").add(y[0]).add(y[1]).add(y[2]);
        json.putArray("velocity").add(y[3]).add(y[4]).add(y[5]);
        return json;
    }

    EpochWriter epochs() {
        return data.time().writer(epoch, timeScale);
    }

    /** Adds the fields that give coordinates their meaning. */
    ObjectNode describe(ObjectNode json) {
        return json.put("timeScale", timeScale.name())
                .put("center", label(center))
                .put("frame", frame.name())
                .put("units", units.label());
    }
}
