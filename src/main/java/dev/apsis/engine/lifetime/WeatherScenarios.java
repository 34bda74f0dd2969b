package dev.apsis.engine.lifetime;

import dev.apsis.engine.force.Environment;

/**
 * One world under three solar cycles.
 *
 * @param sharedUntil the three are the same up to this time, in seconds from the epoch; it is negative if the record
 *     ends before the epoch, and infinite if the weather is given
 */
public record WeatherScenarios(Environment mean, Environment high, Environment low, double sharedUntil) {
    /** For an atmosphere that does not follow the Sun. */
    public static WeatherScenarios certain(Environment environment) {
        return new WeatherScenarios(environment, environment, environment, Double.POSITIVE_INFINITY);
    }

    public Environment under(SolarActivity activity) {
        return switch (activity) {
            case MEAN -> mean;
            case HIGH -> high;
            case LOW -> low;
        };
    }
}
