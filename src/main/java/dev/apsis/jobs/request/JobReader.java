package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.comparison.Variant;
import dev.apsis.engine.mission.Mission;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads one job of any kind. Each method returns null if the request adds to the faults. */
final class JobReader {
    private JobReader() {}

    static @Nullable BatchEntry entry(
            ReadingContext context, BatchRequest.Kind kind, JsonNode body, String pointer, Faults faults) {
        Resolved request = resolve(context, kind, body, pointer, faults);
        return request == null
                ? null
                : new BatchEntry(
                        request.scenario().name(),
                        request.echo(),
                        request.scenario().warnings());
    }

    static @Nullable Resolved resolve(
            ReadingContext context, BatchRequest.Kind kind, JsonNode body, String pointer, Faults faults) {
        return switch (kind) {
            case PROPAGATION -> propagation(context, body, pointer, faults);
            case LIFETIME -> LifetimeReader.read(context, body, pointer, faults);
        };
    }

    static @Nullable PropagationRequest propagation(
            ReadingContext context, JsonNode body, String pointer, Faults faults) {
        int before = faults.count();
        Fields fields = new Fields(body, pointer, faults);
        boolean sgp4 = MethodChoice.isSgp4(body);
        ScenarioReader reader = new ScenarioReader(fields, context, sgp4, "method", "options", "accuracyM", "verify");
        MethodChoice method = MethodChoice.read(fields);
        double accuracyM = reader.start().center().defaultAccuracyM();
        boolean verify = fields.flag("verify", !sgp4);
        if (sgp4) {
            fields.forbid("sgp4 is a formula, and has no numerical error to bound. Leave this out.", "accuracyM");
            reader.useSgp4(fields);
            if (verify) {
                reader.warn(ScenarioReader.ignored("verify is ignored: sgp4 has no numerical error to estimate."));
            }
        } else {
            accuracyM = fields.number("accuracyM", Range.POSITIVE, accuracyM);
        }
        Mission mission = reader.mission();
        if (method != null && mission != null) {
            method.checkApplies(fields, mission);
        }
        if (method == null || faults.count() > before) {
            return null;
        }
        Scenario scenario = reader.scenario();
        return new PropagationRequest(
                scenario,
                new Request(
                        scenario.mission(),
                        method.name(),
                        method.options(),
                        accuracyM,
                        verify && !sgp4,
                        scenario.times()),
                fields.echo().toString());
    }

    /** @param fromFile the warnings of the file that gave the reference */
    static @Nullable ComparisonRequest comparison(
            ReadingContext context, JsonNode body, String pointer, Faults faults, List<Warning> fromFile) {
        Fields fields = new Fields(body, pointer, faults);
        ScenarioReader reader = new ScenarioReader(
                fields, context, false, "methods", "accuracyM", "accuraciesM", "verify", "reference");
        fromFile.forEach(reader::warn);
        List<Variant> runs = new VariantsReader(fields, reader, context.limits().maxComparisonRuns()).read();
        if (fields.has("verify") && !fields.flag("verify", true)) {
            reader.warn(ScenarioReader.ignored("verify is ignored: every run is measured against the reference."));
        }
        ReferenceReader given = new ReferenceReader(fields.object("reference"), reader, context.data());
        Reference reference = given.reference();
        UUID job = given.job();
        return faults.count() > 0
                ? null
                : new ComparisonRequest(
                        reader.scenario(), runs, reference, job, fields.echo().toString());
    }
}
