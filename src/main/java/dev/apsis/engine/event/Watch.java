package dev.apsis.engine.event;

import org.jspecify.annotations.Nullable;

/**
 * One entry of a request's events.
 *
 * @param stop the kind of event at whose {@code count}-th occurrence the run ends; null if it never does
 */
public record Watch(
        EventType type, @Nullable String name, @Nullable String stop, int count) {
    /** One with no name that only reports. */
    public static Watch of(EventType type) {
        return new Watch(type, null, null, 1);
    }
}
