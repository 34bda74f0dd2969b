package dev.apsis.engine.lifetime;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;

/** Finds an orbit's lifetime under three solar cycles, and checks it. */
public final class LifetimeEstimator {
    private LifetimeEstimator() {}

    /** The problem's duration is the horizon, and the scenarios take the place of its environment. */
    public static Lifetime estimate(Problem problem, WeatherScenarios weather, Monitor monitor) {
        throw new PropagationException("Lifetimes are not computed yet.");
    }
}
