package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a state's numbers are measured in and from. Each lookup refuses, by name, what Apsis lacks.
 *
 * @param frame the file's axes, which a request may not offer about this centre
 */
record Conventions(TimeScale scale, Center center, Frame frame, Unit length) {
    private static final Pattern ITRF = Pattern.compile("itrf\\d{0,4}|itrs|ecef");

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

    static Center center(Field field) {
        return switch (field.key()) {
            case "earth", "earth399" -> Center.EARTH;
            case "sun", "sun10" -> Center.SUN;
            default -> throw field.invalid("is a centre that Apsis lacks. It has the Earth and the Sun.");
        };
    }

    static Frame frame(Field field) {
        String key = field.key();
        return switch (ITRF.matcher(key).matches() ? "itrf" : key) {
            case "gcrf", "gcrs" -> Frame.GCRF;
            case "icrf", "icrf2", "icrf3", "icrs" -> Frame.ICRF;
            case "eme2000", "j2000" -> Frame.EME2000;
            case "teme", "temeofdate" -> Frame.TEME;
            case "itrf" -> Frame.ITRF;
            case "eclipj2000" -> Frame.ECLIPJ2000;
            default ->
                throw field.invalid(
                        "is a frame that Apsis lacks. It has GCRF, EME2000, TEME, ITRF, ICRF and ECLIPJ2000.");
        };
    }

    /** A position and a velocity. Axes that are fixed, but not offered about this centre, are turned to its own. */
    Map<String, Object> vectors(String epoch, double[] y, PhysicalData data, int line) {
        if (offered() == null) {
            if (frame == Frame.TEME || frame == Frame.ITRF) {
                throw notOffered(line);
            }
            data.transform(frame, new Epoch(0, 0)).toInertial(0, y, 0);
            if (!Arrays.stream(y).allMatch(Double::isFinite)) {
                throw StateFileException.invalid(line, "the position or the velocity is too large.");
            }
        }
        Map<String, Object> state = head(epoch, Objects.requireNonNullElse(offered(), inertial(center)));
        state.put("position", List.of(y[0], y[1], y[2]));
        state.put("velocity", List.of(y[3], y[4], y[5]));
        return state;
    }

    /** @param elements by their names in a request */
    Map<String, Object> elements(String epoch, Map<String, Object> elements, int line) {
        Frame offered = offered();
        if (offered == null) {
            throw notOffered(line);
        }
        Map<String, Object> state = head(epoch, offered);
        state.put("elements", elements);
        return state;
    }

    static Frame inertial(Center center) {
        return center == Center.SUN ? Frame.ICRF : Frame.GCRF;
    }

    /** GCRF and ICRF have the same axes. */
    private @Nullable Frame offered() {
        if (frame == Frame.GCRF || frame == Frame.ICRF) {
            return inertial(center);
        }
        return frame.heliocentric() == (center == Center.SUN) ? frame : null;
    }

    private Map<String, Object> head(String epoch, Frame shown) {
        Map<String, Object> state = new LinkedHashMap<>();
        state.put("epoch", epoch);
        state.put("timeScale", scale.name());
        state.put("center", center == Center.SUN ? "sun" : "earth");
        state.put("frame", shown.name());
        state.put("units", length.label());
        return state;
    }

    private StateFileException notOffered(int line) {
        return StateFileException.invalid(
                line,
                "Apsis takes no such state in " + frame + " about the "
                        + (center == Center.SUN
                                ? "Sun. Use ICRF or ECLIPJ2000."
                                : "Earth. Use GCRF, EME2000 or TEME."));
    }
}
