package dev.apsis.environment.time;

/** The time that a job covers: its epoch, and two more times in seconds from it, on either side and in any order. */
public record Span(Epoch epoch, double from, double to) {
    public Epoch earliest() {
        return epoch.plus(Math.min(Math.min(from, to), 0));
    }

    public Epoch latest() {
        return epoch.plus(Math.max(Math.max(from, to), 0));
    }
}
