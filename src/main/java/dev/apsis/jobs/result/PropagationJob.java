package dev.apsis.jobs.result;

import static java.util.Objects.requireNonNullElse;

import dev.apsis.engine.Warning;
import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.method.DoubleSeries;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.uncertainty.Linearity;
import dev.apsis.engine.uncertainty.ProbeFlight;
import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.SeriesWriter;
import dev.apsis.formats.output.Sparseness;
import dev.apsis.jobs.Release;
import dev.apsis.jobs.Warnings;
import dev.apsis.jobs.request.PropagationRequest;
import dev.apsis.jobs.request.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Computes a propagation's product. */
final class PropagationJob {
    /** SGP4 takes no accuracyM, so its rows need only carry what a fresh set of elements is good to. */
    static final double SGP4_ACCURACY_M = 1000;

    private static final JsonMapper JSON = JsonMapper.shared();

    private PropagationJob() {}

    /** @param storedWarnings those from the submission, as JSON */
    static Product run(PropagationRequest request, String storedWarnings, Staging staging, Monitor monitor) {
        Scenario scenario = request.scenario();
        Request run = request.run();
        RunSink sink = new RunSink(staging, scenario);
        Result result = Propagator.propagate(run, sink, monitor);
        List<Warning> warnings = new ArrayList<>(result.warnings());
        Result.Cost cost = result.cost();
        Linearity linearity = sink.linearity();
        if (linearity != null) {
            ProbeFlight probe = new ProbeFlight(run, monitor.part(1, 1));
            double errorM = requireNonNullElse(result.accuracy().estimatedErrorM(), 0.0);
            Linearity.warning(probe.bends(linearity, result.ending(), errorM)).ifPresent(warnings::add);
            cost = sum(cost, probe.cost());
        }
        if (scenario.defaultStep()) {
            double wantedM = result.method().equals(Methods.SGP4) ? SGP4_ACCURACY_M : run.accuracyM();
            sparseOutput(scenario.presentation(), sink, wantedM).ifPresent(warnings::add);
        }
        DoubleSeries series = result.series();
        return new Product(
                result.method(),
                cost.evaluations(),
                summary(scenario, result, cost),
                Warnings.merge(storedWarnings, scenario.warnings(), warnings),
                RunHeader.of(scenario).toJson(),
                List.of(sink.ephemeris("")),
                sink.finishTables(""),
                sink.states().tail(),
                series == null ? Map.of() : Map.of(Product.SERIES, SeriesWriter.json(series, scenario.presentation())));
    }

    private static String summary(Scenario scenario, Result result, Result.Cost cost) {
        ObjectNode json = JSON.createObjectNode().put("method", result.method());
        if (result.methodReason() != null) {
            json.put("methodReason", result.methodReason());
        }
        new RunSummary(scenario).write(json, result.ending(), result.samples(), result.summary());
        return JSON.writeValueAsString(json.putPOJO("accuracy", result.accuracy())
                .putPOJO("cost", cost)
                .putPOJO("diagnostics", result.diagnostics())
                .putPOJO("data", scenario.dataFiles())
                .put("version", Release.VERSION));
    }

    /** A default step gives at most a thousand rows, which are all still in memory. */
    private static Optional<Warning> sparseOutput(Presentation view, RunSink sink, double accuracyM) {
        return sink.states()
                .unstagedRows()
                .flatMap(states -> sink.unstagedKnots().flatMap(knots -> Sparseness.of(view, states, knots, accuracyM)))
                .map(sparseness -> new Warning("output-sparse", sparseness.message()));
    }

    private static Result.Cost sum(Result.Cost a, Result.Cost b) {
        return new Result.Cost(
                a.evaluations() + b.evaluations(),
                a.steps() + b.steps(),
                a.runs() + b.runs(),
                a.engineMs() + b.engineMs());
    }
}
