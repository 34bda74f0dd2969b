package dev.apsis.jobs.result;

import dev.apsis.engine.method.Ending;
import dev.apsis.formats.output.Presentation;
import dev.apsis.jobs.request.Scenario;
import java.util.Locale;
import tools.jackson.databind.node.ObjectNode;

/** Writes how a run ended and what happened on the way, for a propagation's result and for each run of a comparison. */
final class RunSummary {
    private final Presentation view;

    RunSummary(Scenario scenario) {
        view = scenario.presentation();
    }

    void write(ObjectNode json, Ending ending, long samples) {
        json.put("termination", ending.termination().name().toLowerCase(Locale.ROOT));
        json.put("seconds", ending.seconds()).put("samples", samples).set("finalState", view.state(ending.seconds(), ending.state()));
    }
}
