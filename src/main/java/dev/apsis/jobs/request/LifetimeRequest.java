package dev.apsis.jobs.request;

import dev.apsis.engine.lifetime.WeatherScenarios;

/**
 * A lifetime, ready to run.
 *
 * @param scenario whose span is the horizon, and whose environment has the mean solar cycle
 * @param echo the request as JSON, with every default filled in
 */
public record LifetimeRequest(Scenario scenario, WeatherScenarios weather, String echo) implements Resolved {}
