package dev.apsis.engine.mission;

/** Where the transition matrix is wanted. */
public enum Transition {
    NONE,
    /** At the final state. */
    FINAL,
    /** At every row too. */
    ROWS
}
