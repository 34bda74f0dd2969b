package dev.apsis.jobs.request;

/**
 * A lifetime, ready to run.
 *
 * @param scenario whose span is the horizon
 * @param echo the request as JSON, with every default filled in
 */
public record LifetimeRequest(Scenario scenario, String echo) {}
