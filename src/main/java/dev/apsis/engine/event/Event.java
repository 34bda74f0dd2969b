package dev.apsis.engine.event;

import dev.apsis.engine.orbit.State;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened.
 *
 * @param watch the index of the entry that asked for it
 * @param type its kind, such as {@code periapsis}
 * @param uncertaintyS of its time; NaN if no checking run saw it
 * @param details further numbers, under their names in the API, in a fixed order
 */
public record Event(
        int watch,
        String type,
        @Nullable String name,
        double seconds,
        double uncertaintyS,
        State state,
        Map<String, Double> details) {}
