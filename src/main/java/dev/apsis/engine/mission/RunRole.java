package dev.apsis.engine.mission;

import org.jspecify.annotations.Nullable;

/**
 * What one run of a mission is for.
 *
 * @param accuracyKm what the user asked for, below which a detector's function is taken for noise
 * @param kept whether its events and its transition matrix are wanted
 * @param check where a checking run leaves its events and the kept run finds them; null if there is no check
 */
public record RunRole(
        double accuracyKm, boolean kept, @Nullable EventCheck check) {}
