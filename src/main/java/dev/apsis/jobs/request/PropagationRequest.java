package dev.apsis.jobs.request;

import dev.apsis.engine.accuracy.Request;

/**
 * A propagation, ready to run.
 *
 * @param echo the request as JSON, with every default filled in
 */
public record PropagationRequest(Scenario scenario, Request run, String echo) implements Resolved {}
