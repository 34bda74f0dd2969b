package dev.apsis.formats.input;

import dev.apsis.engine.Warning;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One object's states over time, as a comparison's reference. The centre, frame, time scale and units have their names
 * in a request.
 *
 * @param rows in order of time, each with its {@code epoch}, {@code position} and {@code velocity}
 */
public record Ephemeris(
        String format,
        @Nullable String name,
        String center,
        String frame,
        String timeScale,
        String units,
        List<Map<String, Object>> rows,
        List<Warning> warnings) {
    private static final List<String> SHARED = List.of("center", "frame", "timeScale", "units");

    /** Of two rows at one epoch the later is kept, since the row at an impulse holds the state after it. */
    static Ephemeris of(StateFile file, PhysicalData data) {
        NamedState first = file.states().get(0);
        Map<Epoch, Map<String, Object>> rows = new TreeMap<>();
        for (NamedState state : file.states()) {
            Map<String, Object> row = withVectors(state.initialState(), data);
            for (String key : SHARED) {
                if (!text(row, key).equals(text(first.initialState(), key))) {
                    throw refusal("The file changes its " + key + " from " + text(first.initialState(), key) + " to "
                            + text(row, key) + ". A reference must keep to one.");
                }
            }
            Map<String, Object> kept = new LinkedHashMap<>();
            List.of("epoch", "position", "velocity").forEach(key -> kept.put(key, row.get(key)));
            rows.put(data.time().parse(text(row, "epoch"), TimeScale.valueOf(text(row, "timeScale"))), kept);
        }
        Map<String, Object> head = first.initialState();
        return new Ephemeris(
                file.format(),
                first.name(),
                text(head, "center"),
                text(head, "frame"),
                text(head, "timeScale"),
                text(head, "units"),
                new ArrayList<>(rows.values()),
                file.warnings());
    }

    /** Osculating elements are turned into vectors with their centre's usual gravitational parameter. */
    private static Map<String, Object> withVectors(Map<String, Object> state, PhysicalData data) {
        if (state.containsKey("position")) {
            return state;
        }
        if (!(state.get("elements") instanceof Map<?, ?> elements)) {
            throw refusal("The file holds mean elements, and no ephemeris. Propagate them with the method sgp4, and "
                    + "name that job as the reference.");
        }
        TimeScale scale = TimeScale.valueOf(text(state, "timeScale"));
        double sincePeriapsis = elements.get(Column.PERIAPSIS_TIME.element()) instanceof String time
                ? data.time()
                        .parse(text(state, "epoch"), scale)
                        .secondsSince(data.time().parse(time, scale))
                : 0;
        double[] y = OsculatingElements.toVectors(
                elements,
                Unit.named(text(state, "units"), Unit.Dimension.LENGTH).orElseThrow(),
                Origin.of(new Field("center", text(state, "center"), 1)).mu(),
                sincePeriapsis);
        if (!Arrays.stream(y).allMatch(Double::isFinite) || text(state, "frame").equals(Frame.ITRF.name())) {
            throw refusal("The file's elements at " + text(state, "epoch") + " describe no orbit.");
        }
        Map<String, Object> converted = new LinkedHashMap<>(state);
        converted.put("position", List.of(y[0], y[1], y[2]));
        converted.put("velocity", List.of(y[3], y[4], y[5]));
        return converted;
    }

    /** In the shape of a comparison's {@code reference}. */
    public Map<String, Object> asReference() {
        Map<String, Object> reference = new LinkedHashMap<>();
        reference.put("description", "The " + format + " file" + (name == null ? "" : " of " + name));
        reference.put("center", center);
        reference.put("frame", frame);
        reference.put("timeScale", timeScale);
        reference.put("units", units);
        reference.put("states", rows);
        return reference;
    }

    /** The first row, in the shape of a request's {@code initialState}. */
    public Map<String, Object> initialState() {
        Map<String, Object> state = asReference();
        state.keySet().retainAll(SHARED);
        state.putAll(rows.get(0));
        return state;
    }

    private static String text(Map<String, Object> state, String key) {
        return String.valueOf(state.get(key));
    }

    private static StateFileException refusal(String cause) {
        return new StateFileException(StateFileException.Kind.INVALID, cause);
    }
}
