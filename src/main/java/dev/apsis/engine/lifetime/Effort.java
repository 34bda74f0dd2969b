package dev.apsis.engine.lifetime;

/** What the runs of one lifetime have cost so far. */
final class Effort {
    long evaluations;
    long steps;
    int runs;
}
