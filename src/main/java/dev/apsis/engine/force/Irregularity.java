package dev.apsis.engine.force;

/**
 * Why a force makes one revolution unlike the next, which stands in the way of skipping revolutions.
 *
 * @param phrase the cause, as part of a sentence
 * @param longestStrideS the longest time that may be skipped without missing something that the force does
 */
public record Irregularity(String phrase, Severity severity, double longestStrideS) {
    /** How surely it forbids strides, the surest first. */
    public enum Severity {
        STRONG,
        USUAL,
        /** It forbids them only at a fine accuracy. */
        SLIGHT
    }

    public Irregularity(String phrase, Severity severity) {
        this(phrase, severity, Double.POSITIVE_INFINITY);
    }
}
