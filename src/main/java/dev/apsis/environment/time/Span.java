package dev.apsis.environment.time;

/** The time that a job covers, from its epoch for a duration in seconds that may be negative. */
public record Span(Epoch epoch, double duration) {
    public Epoch earliest() {
        return epoch.plus(Math.min(duration, 0));
    }

    public Epoch latest() {
        return epoch.plus(Math.max(duration, 0));
    }
}
