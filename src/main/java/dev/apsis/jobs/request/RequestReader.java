package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.environment.PhysicalData;
import dev.apsis.formats.input.StateFile;
import dev.apsis.formats.input.StateFileException;
import dev.apsis.formats.input.StateFileReader;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.List;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** Reads and resolves requests. Every method refuses bad input by a {@link RequestException}. Safe across threads. */
public final class RequestReader {
    private static final String SETTINGS = "/settings";
    private static final String FILE = "/file";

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
        return faults.orRefusal(JobReader.propagation(context(), body, "", faults));
    }

    public LifetimeRequest lifetime(JsonNode body) {
        Faults faults = new Faults();
        return faults.orRefusal(LifetimeReader.read(context(), body, "", faults));
    }

    public ComparisonRequest comparison(JsonNode body) {
        JsonNode text = body.at("/reference/file");
        return text.isString()
                ? comparison(body, "", text.stringValue().getBytes(StandardCharsets.UTF_8), "/reference/file")
                : resolveComparison(body, "", List.of());
    }

    /** A comparison whose reference is an ephemeris file that was sent beside its settings. */
    public ComparisonRequest comparison(JsonNode settings, byte[] referenceFile) {
        if (settings.path("reference").hasNonNull("file")) {
            throw new RequestException(
                    RequestException.Kind.INVALID,
                    SETTINGS + "/reference/file",
                    "The reference is the uploaded file. Leave this out.");
        }
        return comparison(settings, SETTINGS, referenceFile, FILE);
    }

    private ComparisonRequest comparison(JsonNode body, String pointer, byte[] file, String filePointer) {
        ReferenceFile read = fromFile(filePointer, () -> ReferenceFile.read(data, body, pointer, file));
        return resolveComparison(read.request(), pointer, read.warnings());
    }

    private ComparisonRequest resolveComparison(JsonNode body, String pointer, List<Warning> fromFile) {
        Faults faults = new Faults();
        return faults.orRefusal(JobReader.comparison(context(), body, pointer, faults, fromFile));
    }

    /** The jobs of {@code {"requests": [...]}}, or of {@code {"request", "samples", "seed"}}. */
    public BatchRequest batch(byte[] body, boolean skipInvalid) {
        return new BatchReader(context(), skipInvalid).fromJson(json, body);
    }

    /** A job for each state of a file. The settings are a request without its {@code initialState}. */
    public BatchRequest batch(byte[] file, byte[] settings, boolean skipInvalid) {
        JsonNode shared;
        try {
            shared = json.parse(settings);
        } catch (RequestException e) {
            FieldError fault = e.errors().get(0);
            throw new RequestException(e.kind(), SETTINGS + fault.pointer(), fault.detail());
        }
        return new BatchReader(context(), skipInvalid).fromFile(states(file, FILE, skipInvalid), shared);
    }

    /** The states of a file in any known format. */
    public StateFile states(byte[] file, boolean skipInvalid) {
        return states(file, "", skipInvalid);
    }

    private StateFile states(byte[] file, String pointer, boolean skipInvalid) {
        return fromFile(pointer, () -> new StateFileReader(data).read(file, limits.maxBatchJobs(), skipInvalid));
    }

    private ReadingContext context() {
        return new ReadingContext(data, limits, clock.instant());
    }

    private static <T> T fromFile(String pointer, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (StateFileException e) {
            RequestException.Kind kind = switch (e.kind()) {
                case MALFORMED -> RequestException.Kind.MALFORMED;
                case INVALID -> RequestException.Kind.INVALID;
                case TOO_LARGE -> RequestException.Kind.TOO_LARGE;
            };
            throw new RequestException(kind, pointer, String.valueOf(e.getMessage()));
        }
    }
}
