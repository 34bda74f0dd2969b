package dev.apsis.engine.method;

/** Why the motion ended. */
public enum Termination {
    /** The span is over. */
    END,
    /** The stop altitude above the Earth was reached. */
    ALTITUDE,
    /** The surface of the Sun, or of a third body, was reached. */
    IMPACT,
    /** An event that was asked to end the run has happened. */
    EVENT
}
