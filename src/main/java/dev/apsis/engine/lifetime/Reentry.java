package dev.apsis.engine.lifetime;

/**
 * When the orbit first reaches the stop altitude.
 *
 * @param seconds from the epoch
 * @param uncertaintyS the numerical uncertainty, from the checking run; it says nothing of the weather or the object
 */
public record Reentry(double seconds, double uncertaintyS) {}
