package dev.apsis.jobs.request;

import dev.apsis.engine.accuracy.Request;
import dev.apsis.environment.sgp4.Tle;
import org.jspecify.annotations.Nullable;

/**
 * A propagation, ready to run.
 *
 * @param sgp4 the mean elements, if SGP4 itself is to follow them in place of the engine's methods
 * @param echo the request as JSON, with every default filled in
 */
public record PropagationRequest(Scenario scenario, Request run, @Nullable Tle sgp4, String echo) {}
