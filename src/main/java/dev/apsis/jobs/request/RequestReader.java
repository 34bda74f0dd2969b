package dev.apsis.jobs.request;

import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.comparison.Variant;
import dev.apsis.engine.method.Problem;
import dev.apsis.environment.PhysicalData;
import dev.apsis.formats.input.StateFile;
import dev.apsis.formats.input.StateFileException;
import dev.apsis.formats.input.StateFileReader;
import dev.apsis.jobs.request.Fields.Range;
import dev.apsis.jobs.request.RequestException.Kind;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads and resolves requests. Every method refuses bad input by a {@link RequestException}. Safe across threads. */
public final class RequestReader {
    private final PhysicalData data;
    private final RequestLimits limits;
    private final Clock clock;
    private final StrictJson json;

    public RequestReader(PhysicalData data, RequestLimits limits) {
        this(data, limits, Clock.systemUTC());
    }

    /** @param clock gives the instant that {@code now} stands for */
    public RequestReader(PhysicalData data, RequestLimits limits, Clock clock) {
        this.clock = clock;
        this.data = data;
        this.limits = limits;
        this.json = new StrictJson(limits.maxNesting());
    }

    /** The JSON object that a body holds. */
    public JsonNode parse(byte[] body) {
        return json.parse(body);
    }

    public PropagationRequest propagation(JsonNode body) {
        Faults faults = new Faults();
        PropagationRequest request = propagation(body, "", faults);
        if (request == null) {
            throw faults.refusal();
        }
        return request;
    }

    /** Null if the request adds to the faults. */
    @Nullable
    PropagationRequest propagation(JsonNode body, String pointer, Faults faults) {
        int before = faults.count();
        Fields fields = new Fields(body, pointer, faults);
        ScenarioReader reader = new ScenarioReader(fields, data, limits, "method", "options", "accuracyM", "verify");
        MethodChoice method = MethodChoice.read(fields);
        double accuracyM = fields.number("accuracyM", Range.POSITIVE, reader.defaultAccuracyM());
        boolean verify = fields.flag("verify", true);
        Problem problem = reader.problem();
        if (method != null && problem != null) {
            method.checkApplies(fields, problem);
        }
        if (method == null || faults.count() > before) {
            return null;
        }
        Scenario scenario = reader.scenario();
        return new PropagationRequest(
                scenario,
                new Request(scenario.problem(), method.name(), method.options(), accuracyM, verify, scenario.times()),
                null,
                fields.echo().toString());
    }

    public ComparisonRequest comparison(JsonNode body) {
        Faults faults = new Faults();
        Fields fields = new Fields(body, "", faults);
        ScenarioReader reader =
                new ScenarioReader(fields, data, limits, "methods", "accuracyM", "accuraciesM", "verify", "reference");
        List<Variant> runs = new VariantsReader(fields, reader, limits.maxComparisonRuns()).read();
        if (fields.has("verify") && !fields.flag("verify", true)) {
            reader.warn(ScenarioReader.ignored("verify is ignored: every run is measured against the reference."));
        }
        ReferenceReader given = new ReferenceReader(fields.object("reference"), reader, data);
        Reference reference = given.reference();
        UUID job = given.job();
        faults.throwIfAny();
        return new ComparisonRequest(
                reader.scenario(), runs, reference, job, fields.echo().toString());
    }

    /** A comparison whose reference is an ephemeris file. */
    public ComparisonRequest comparison(JsonNode body, byte[] referenceFile) {
        throw new RequestException(Kind.INVALID, "/file", "Reference files are not read yet.");
    }

    public LifetimeRequest lifetime(JsonNode body) {
        throw new RequestException(Kind.INVALID, "", "Lifetimes are not read yet.");
    }

    public BatchRequest batch(byte[] body, boolean skipInvalid) {
        return new BatchRequest(BatchRequest.Kind.PROPAGATION, batch(body), List.of());
    }

    public BatchRequest batch(byte[] file, byte[] settings, boolean skipInvalid) {
        return new BatchRequest(BatchRequest.Kind.PROPAGATION, batch(file, settings), List.of());
    }

    public StateFile states(byte[] file, boolean skipInvalid) {
        return states(file);
    }

    /** The propagations of {@code {"requests": [...]}}. */
    public List<BatchEntry> batch(byte[] body) {
        return new BatchReader(this, json, limits.maxBatchJobs()).fromList(body);
    }

    /** A propagation for each state of a file. The settings are a request without its {@code initialState}. */
    public List<BatchEntry> batch(byte[] file, byte[] settings) {
        JsonNode shared;
        try {
            shared = json.parse(settings);
        } catch (RequestException e) {
            FieldError fault = e.errors().get(0);
            throw new RequestException(e.kind(), "/settings" + fault.pointer(), fault.detail());
        }
        return new BatchReader(this, json, limits.maxBatchJobs()).fromFile(states(file, "/file"), shared);
    }

    /** The states of a file in any known format. */
    public StateFile states(byte[] file) {
        return states(file, "");
    }

    private StateFile states(byte[] file, String pointer) {
        try {
            return new StateFileReader(data).read(file, limits.maxBatchJobs());
        } catch (StateFileException e) {
            Kind kind = switch (e.kind()) {
                case MALFORMED -> Kind.MALFORMED;
                case INVALID -> Kind.INVALID;
                case TOO_LARGE -> Kind.TOO_LARGE;
            };
            throw new RequestException(kind, pointer, String.valueOf(e.getMessage()));
        }
    }
}
