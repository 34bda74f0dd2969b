package dev.apsis.jobs.result;

import dev.apsis.engine.Warning;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.lifetime.Lifetime;
import dev.apsis.engine.lifetime.LifetimeEstimator;
import dev.apsis.engine.lifetime.Reentry;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.atmosphere.WeatherWarnings;
import dev.apsis.environment.time.Epoch;
import dev.apsis.formats.output.Presentation;
import dev.apsis.jobs.Release;
import dev.apsis.jobs.Warnings;
import dev.apsis.jobs.request.LifetimeRequest;
import dev.apsis.jobs.request.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Computes a lifetime's product: the three dates, and the decay under each solar cycle. */
final class LifetimeJob {
    private static final JsonMapper JSON = JsonMapper.shared();

    private LifetimeJob() {}

    /** @param storedWarnings those from the submission, as JSON */
    static Product run(LifetimeRequest request, String storedWarnings, Monitor monitor) {
        Scenario scenario = request.scenario();
        Presentation view = scenario.presentation();
        long startNs = System.nanoTime();
        Lifetime lifetime = LifetimeEstimator.estimate(scenario.problem(), request.weather(), monitor);
        double engineMs = (System.nanoTime() - startNs) / 1e6;

        ObjectNode summary = JSON.createObjectNode()
                .put("termination", lifetime.reentry() == null ? "end" : "altitude")
                .set("reentry", date(lifetime.reentry(), view))
                .set("earliest", date(lifetime.earliest(), view))
                .set("latest", date(lifetime.latest(), view));
        summary.putPOJO("cost", new Result.Cost(lifetime.evaluations(), lifetime.steps(), lifetime.runs(), engineMs));
        summary.putPOJO("data", scenario.dataFiles()).put("version", Release.VERSION);
        return new Product(
                "lifetime",
                lifetime.evaluations(),
                JSON.writeValueAsString(summary),
                Warnings.merge(storedWarnings, scenario.warnings(), warnings(request, lifetime)),
                RunHeader.of(scenario).toJson(),
                List.of(),
                Chunk.EMPTY,
                Map.of(Product.DECAY, new DecayHistory(view, lifetime.decay()).toJson()));
    }

    /** The engine's own, and those about the recorded space weather on the days that the orbit lived through. */
    private static List<Warning> warnings(LifetimeRequest request, Lifetime lifetime) {
        List<Warning> warnings = new ArrayList<>(lifetime.warnings());
        double recordedS = request.weather().sharedUntil();
        if (recordedS > 0 && Double.isFinite(recordedS)) {
            PhysicalData data = request.scenario().presentation().data();
            Epoch epoch = request.scenario().presentation().epoch();
            Reentry reentry = lifetime.reentry();
            double flownS = reentry == null ? request.scenario().problem().duration() : reentry.seconds();
            warnings.addAll(WeatherWarnings.ofRecord(
                    data.spaceWeather(),
                    data.leapSeconds().day(epoch),
                    data.leapSeconds().day(epoch.plus(Math.min(flownS, recordedS)))));
        }
        return warnings;
    }

    private static JsonNode date(@Nullable Reentry reentry, Presentation view) {
        return reentry == null
                ? JSON.nullNode()
                : JSON.createObjectNode()
                        .put("epoch", view.epochAt(reentry.seconds()))
                        .put("days", reentry.seconds() / Constants.DAY_S)
                        .put("uncertaintyDays", reentry.uncertaintyS() / Constants.DAY_S);
    }
}
