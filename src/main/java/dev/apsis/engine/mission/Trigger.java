package dev.apsis.engine.mission;

import dev.apsis.engine.event.EventType;

/** When a manoeuvre begins. */
public sealed interface Trigger {
    /** In seconds from the epoch. */
    record AtTime(double seconds) implements Trigger {}

    /** At the {@code count}-th event of a kind since the end of the manoeuvre before, or since the epoch. */
    record AtEvent(EventType type, String kind, int count) implements Trigger {}
}
