package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;

/**
 * What the forces of one run are made from.
 *
 * @param massLossRate the share of the mass at time zero that is spent in each second
 */
public record ForceContext(
        Gravity gravity, Center center, Environment environment, EnvironmentCache cache, double massLossRate) {}
