package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a state's numbers are measured in and from. Each lookup refuses, by name, what Apsis lacks.
 *
 * @param frame the file's axes, which a request may not offer about this origin
 * @param frameEpoch the instant at which axes of date are held still; null if they are those of each state's own date
 */
record Conventions(
        TimeScale scale,
        Origin origin,
        Frame frame,
        Unit length,
        @Nullable Epoch frameEpoch) {
    /** The realisations of the Earth-fixed frame, which agree to some centimetres. */
    private static final Pattern EARTH_FIXED = Pattern.compile("itrf\\d{0,4}|itrs|ecef|ecf|earthfixed|wgs84");

    Conventions(TimeScale scale, Origin origin, Frame frame, Unit length) {
        this(scale, origin, frame, length, null);
    }

    static Optional<TimeScale> scaleNamed(String key) {
        return Arrays.stream(TimeScale.values())
                .filter(scale -> scale.name().equalsIgnoreCase(key))
                .findFirst();
    }

    static TimeScale scale(Field field) {
        return scaleNamed(field.key())
                .orElseThrow(
                        () -> field.invalid("is a time scale that Apsis lacks. It has UTC, TAI, TT, TDB and GPS."));
    }

    /** @param key as {@link Field#key} gives it */
    static Optional<Frame> frameNamed(String key) {
        return Optional.ofNullable(
                switch (key) {
                    case "gcrf", "gcrs" -> Frame.GCRF;
                    case "icrf", "icrf2", "icrf3", "icrs" -> Frame.ICRF;
                    case "eme2000", "j2000", "j2k", "mj2000eq" -> Frame.EME2000;
                    case "teme", "temeofdate" -> Frame.TEME;
                    case "tod", "trueofdate" -> Frame.TOD;
                    case "mod", "meanofdate" -> Frame.MOD;
                    case "eclipj2000" -> Frame.ECLIPJ2000;
                    default -> EARTH_FIXED.matcher(key).matches() ? Frame.ITRF : null;
                });
    }

    static Frame frame(Field field) {
        return frameNamed(field.key())
                .orElseThrow(() -> field.invalid("is a frame that Apsis lacks. It has GCRF, EME2000, TEME, TOD, MOD, "
                        + "ITRF, ICRF and ECLIPJ2000."));
    }

    /** Whether the axes follow the Earth's equator. */
    static boolean isOfDate(Frame frame) {
        return frame == Frame.TEME || frame == Frame.TOD || frame == Frame.MOD;
    }

    /** Says which theory is meant by a frame that other programs define by an older one. */
    void noteTheory(States states) {
        if (frame == Frame.TOD || frame == Frame.MOD) {
            states.assumed(frame + " was taken as that of the IAU 2006 precession and IAU 2000A nutation. A program "
                    + "that uses the IAU 1976 and 1980 theories differs from it by some metres.");
        }
    }

    /** A position and a velocity. Axes that a request does not offer about this origin are turned to its own. */
    Map<String, Object> vectors(String epoch, double[] given, PhysicalData data, int line) {
        double[] y = given.clone();
        if (!isOffered()) {
            if (origin.solar() && (frame == Frame.ITRF || isOfDate(frame))) {
                throw notOffered(line);
            }
            toInertial(new Epoch(0, 0), data).accept(y);
        }
        if (!Arrays.stream(y).allMatch(Double::isFinite)) {
            throw StateFileException.invalid(line, "the position or the velocity is too large.");
        }
        Map<String, Object> state = head(epoch);
        state.put("position", List.of(y[0], y[1], y[2]));
        state.put("velocity", List.of(y[3], y[4], y[5]));
        return state;
    }

    /** @param elements by their names in a request */
    Map<String, Object> elements(String epoch, Map<String, Object> elements, int line) {
        if (!isOffered()) {
            throw notOffered(line);
        }
        Map<String, Object> state = head(epoch);
        state.put("elements", elements);
        return state;
    }

    /** Changes a state of this instant, in place, from the file's axes to the inertial ones. */
    Consumer<double[]> toInertial(Epoch instant, PhysicalData data) {
        FrameTransform transform = data.transform(frame, frameEpoch == null ? instant : frameEpoch);
        if (frameEpoch == null) {
            return y -> transform.toInertial(0, y, 0);
        }
        return y -> {
            double[] velocity = {y[3], y[4], y[5], 0, 0, 0};
            transform.toInertial(0, y, 0);
            transform.toInertial(0, velocity, 0);
            System.arraycopy(velocity, 0, y, 3, 3);
        };
    }

    /** Whether a request takes these axes about this origin. GCRF and ICRF are the same axes. */
    boolean isOffered() {
        return frameEpoch == null
                && (frame == Frame.GCRF || frame == Frame.ICRF || frame.heliocentric() == origin.solar());
    }

    /** The frame of the states that these conventions give. */
    Frame shown() {
        return isOffered() && frame != Frame.GCRF && frame != Frame.ICRF ? frame : origin.inertial();
    }

    /** The same, on other axes of each state's own date. */
    Conventions on(Frame axes) {
        return new Conventions(scale, origin, axes, length);
    }

    private Map<String, Object> head(String epoch) {
        Map<String, Object> state = new LinkedHashMap<>();
        state.put("epoch", epoch);
        state.put("timeScale", scale.name());
        state.put("center", origin.label());
        state.put("frame", shown().name());
        state.put("units", length.label());
        return state;
    }

    private StateFileException notOffered(int line) {
        return StateFileException.invalid(
                line,
                "Apsis takes no such state in " + frame + " about " + origin.title() + ". Use "
                        + (origin.solar() ? "ICRF or ECLIPJ2000." : "GCRF, EME2000 or TEME."));
    }
}
