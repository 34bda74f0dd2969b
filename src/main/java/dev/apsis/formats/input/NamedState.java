package dev.apsis.formats.input;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One initial state of a file, with what the file says beside it. Each part has the shape of the request's field of
 * the same name (strings, numbers, lists and nested maps), so that with a span it is a request.
 *
 * @param forces the centre's default forces together with those that the file describes
 */
public record NamedState(
        @Nullable String name,
        Map<String, Object> initialState,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double massKg,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Object> forces,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Map<String, Object>> maneuvers) {
    private static final List<String> FILE_FORCES = List.of("drag", "srp", "outgassing");

    NamedState(@Nullable String name, Map<String, Object> initialState) {
        this(name, initialState, null, null, null);
    }

    /** Whether the file gives a mass, forces or manoeuvres. */
    public boolean hasSettings() {
        return massKg != null || forces != null || maneuvers != null;
    }

    /** Only the forces that the file describes. */
    public Map<String, Object> fileForces() {
        Map<String, Object> own = new LinkedHashMap<>(forces == null ? Map.of() : forces);
        own.keySet().retainAll(FILE_FORCES);
        return own;
    }

    NamedState named(@Nullable String newName) {
        return new NamedState(newName, initialState, massKg, forces, maneuvers);
    }
}
