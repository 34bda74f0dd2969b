package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.Units;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Draws the jobs of a Monte Carlo batch. Each is the given request with a drawn state in place of its own. */
final class MonteCarlo {
    /** Room in a name for " #" and a sample's number. */
    private static final int NUMBER_LENGTH = 12;

    private final ReadingContext context;
    private final BatchRequest.Kind kind;
    private final Faults faults;
    private final int count;
    private final long seed;
    private final Scenario nominal;
    private final Covariance covariance;
    private final ObjectNode template;
    private final long size;
    private final String nominalEcho;

    /** @throws RequestException if the batch or its request has a fault */
    MonteCarlo(ReadingContext context, BatchRequest.Kind kind, Fields batch, Faults faults) {
        this.context = context;
        this.kind = kind;
        this.faults = faults;
        double samples = batch.number("samples", Range.wholeFrom(1));
        int maxJobs = context.limits().maxBatchJobs();
        if (samples > maxJobs) {
            batch.excess("samples", "A batch may have " + maxJobs + " jobs. Draw several, with different seeds.");
        }
        count = (int) samples;
        seed = batch.has("seed") ? batch.int64("seed") : 0;
        JsonNode request = batch.raw("request");
        if (!batch.has("request")) {
            batch.fault("request", "Is required: give the request from whose covariance the samples are drawn.");
            throw faults.refusal();
        }
        if (request.path("initialState").isObject()
                && !request.get("initialState").hasNonNull("covariance")) {
            batch.fault("request/initialState/covariance", "Is required: the samples are drawn from it.");
        }
        if (MethodChoice.isSgp4(request)) {
            batch.fault(
                    "request/method", "sgp4 follows mean elements, and a sample is a state. Choose another method.");
        }
        Resolved resolved = JobReader.resolve(context, kind, request, "/request", faults);
        if (resolved == null || faults.count() > 0) {
            throw faults.refusal();
        }
        nominal = resolved.scenario();
        covariance = Objects.requireNonNull(nominal.covariance());
        nominalEcho = resolved.echo();
        size = request.toString().length()
                - request.get("initialState").toString().length();
        template = template((ObjectNode) JsonMapper.shared().readTree(nominalEcho));
    }

    /** Takes out of the request's echo what belongs to the nominal state alone. */
    private ObjectNode template(ObjectNode echo) {
        ObjectNode state = echo.withObjectProperty("initialState");
        state.retain("epoch", "timeScale", "center", "objectName", "designator");
        Identity identity = nominal.identity();
        if (identity.objectName() != null) {
            state.put("objectName", identity.objectName());
        }
        if (identity.objectId() != null) {
            state.put("designator", identity.objectId());
        }
        if (echo.at("/forces/drag") instanceof ObjectNode drag && drag.remove("fromTle") != null) {
            Forces.Drag derived =
                    Objects.requireNonNull(nominal.problem().forces().drag());
            drag.put("cd", derived.cd()).put("areaToMassM2Kg", derived.areaToMassM2Kg());
        }
        if (nominal.defaultStep() && echo.get("output") instanceof ObjectNode output) {
            output.remove(List.of("step", "defaultStep"));
            output.putArray("epochs");
        }
        return echo;
    }

    /** What the batch was drawn from, as JSON. */
    String describe() {
        return "{\"samples\":" + count + ",\"seed\":" + seed + ",\"request\":" + nominalEcho + "}";
    }

    int count() {
        return count;
    }

    /** The characters that each job stores besides its state and the defaults. */
    long size() {
        return size;
    }

    /** The nominal state in km on the engine's axes, about the origin that the request names. */
    private State mean() {
        String axes =
                Presentation.framesAbout(nominal.problem().center()).get(0).name();
        JsonNode shown = nominal.presentation()
                .with(axes, Units.KM.label())
                .state(0, nominal.problem().initial());
        return State.of(Stream.of("position", "velocity")
                .flatMap(name -> shown.get(name).valueStream())
                .mapToDouble(JsonNode::doubleValue)
                .toArray());
    }

    /** Hands over the samples in order, and records as a fault any that cannot be run. */
    void draw(Consumer<BatchEntry> taker) {
        String name = Wording.storable(nominal.name(), ScenarioReader.MAX_NAME_LENGTH - NUMBER_LENGTH);
        // The samples' own warnings would repeat the nominal's with slightly different figures.
        List<Warning> warnings = nominal.warnings().stream()
                .filter(warning -> !warning.equals(LifetimeReader.COVARIANCE_IGNORED))
                .toList();
        State mean = mean();
        for (int number = 0; number < count; number++) {
            double[] y = covariance.sample(mean, seed, number).toArray();
            ObjectNode state = template.withObjectProperty("initialState");
            state.putArray("position").add(y[0]).add(y[1]).add(y[2]);
            state.putArray("velocity").add(y[3]).add(y[4]).add(y[5]);
            template.put("name", (name == null ? "Sample" : name) + " #" + (number + 1));
            Faults own = new Faults();
            BatchEntry entry = JobReader.entry(context, kind, template, "", own);
            if (entry == null) {
                faults.add(
                        "/request/initialState/covariance",
                        "Sample " + (number + 1) + " cannot be run, and leaving it out would bias the statistics. "
                                + own.listed().get(0).detail() + " Check the covariance and its units.");
                return;
            }
            taker.accept(new BatchEntry(entry.name(), entry.echo(), warnings));
        }
    }
}
