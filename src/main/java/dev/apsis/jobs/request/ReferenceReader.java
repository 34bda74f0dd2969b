package dev.apsis.jobs.request;

import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.planets.BodyStates;
import dev.apsis.environment.planets.EphemerisPoint;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.formats.output.Origin;
import dev.apsis.formats.output.Units;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a comparison's {@code reference}: nothing, another job, or an ephemeris from another tool. */
record ReferenceReader(Fields fields, ScenarioReader scenario, PhysicalData data) {
    static final int MAX_DESCRIPTION_LENGTH = 500;

    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    /** The job that is named, if one is. */
    @Nullable
    UUID job() {
        String id = fields.has("job") ? fields.text("job") : null;
        if (id != null && !ID.matcher(id).matches()) {
            fields.fault("job", Wording.quote(id) + " is not a job's id. Give the id of a propagation that succeeded.");
            return null;
        }
        return id == null ? null : UUID.fromString(id);
    }

    Reference reference() {
        fields.allow(
                "job",
                "states",
                "file",
                "object",
                "center",
                "frame",
                "timeScale",
                "units",
                "description",
                "uncertaintyM");
        // A file's text has been replaced by its states before this is read.
        fields.forbid("Must be the text of an ephemeris file, as one string.", "file");
        fields.forbid("Goes with a file that holds several objects.", "object");
        if (!fields.has("states")) {
            fields.forbid("Goes with states.", "center", "frame", "timeScale", "units", "description", "uncertaintyM");
            return new Reference.Tightest();
        }
        fields.forbid("Give only one of job and states.", "job");
        String description = fields.has("description") ? fields.text("description", MAX_DESCRIPTION_LENGTH) : null;
        Double uncertainty = fields.has("uncertaintyM") ? fields.number("uncertaintyM", Range.NOT_NEGATIVE) : null;
        return new Reference.Given(
                Objects.requireNonNullElse(description, "The states given in the request"), uncertainty, samples());
    }

    /** The states within the span, in the order of travel. What the ephemeris does not say is as in the request. */
    private List<Reference.Sample> samples() {
        InitialState start = scenario.start();
        Center center = start.center();
        Origin given = fields.choiceOr("center", InitialState.ORIGINS, Origin::label, start.origin());
        if (InitialState.centerOf(given) != center) {
            fields.fault(
                    "center",
                    "Must be the initial state's centre, " + start.origin().label() + ".");
        }
        BodyStates bodies = given == Origin.SSB
                ? fields.attempt("center", () -> scenario.job().bodyStates(center))
                : null;
        Frame frame = InitialState.frame(fields, center, start.resultFrame(), "");
        TimeScale scale = InitialState.timeScale(fields, start.timeScale());
        Units units = InitialState.units(fields, start.units());
        scenario.job().useFrame(frame);
        scenario.job().useTimeScale(scale);

        Epoch origin = start.epoch();
        GivenSpan span = scenario.span();
        FrameTransform transform = origin == null || !span.known() ? null : data.transform(frame, origin);
        List<JsonNode> rows = fields.list("states", 1, Integer.MAX_VALUE, "states");
        Map<Double, Reference.Sample> samples = new TreeMap<>();
        for (int i = 0; i < rows.size(); i++) {
            Fields row = fields.below("states/" + i, rows.get(i)).allow("epoch", "seconds", "position", "velocity");
            double seconds = seconds(row, scale);
            double[] y = InitialState.vectors(row, units);
            if (y != null && y[0] == 0 && y[1] == 0 && y[2] == 0) {
                row.fault("position", "Must not be zero.");
            }
            if (y != null && transform != null && row.sound() && span.outside(seconds) == 0) {
                double t = span.clamp(seconds);
                transform.toInertial(t, y, 0);
                if (bodies != null) {
                    bodies.add(EphemerisPoint.SSB, EphemerisPoint.SUN, t, y, 0);
                }
                samples.putIfAbsent(span.backward() ? 0 - t : t + 0.0, new Reference.Sample(t, State.of(y)));
            }
        }
        if (transform != null && fields.sound() && samples.isEmpty()) {
            fields.fault("states", "None of these states lies within the span. Check their epochs and time scale.");
        } else if (samples.size() < rows.size()) {
            scenario.warn(ScenarioReader.ignored((rows.size() - samples.size()) + " of the " + rows.size()
                    + " reference states are ignored: they lie outside the span, or repeat a time."));
        }
        return List.copyOf(samples.values());
    }

    /** The epoch decides, since an ephemeris may count its seconds from elsewhere; where they agree, they are finer. */
    private double seconds(Fields row, TimeScale scale) {
        double counted = row.has("seconds") ? row.number("seconds", Range.ANY) : Double.NaN;
        if (row.has("seconds") && !row.has("epoch")) {
            return counted;
        }
        Epoch epoch = row.parsed("epoch", text -> data.time().parse(text, scale));
        double dated = scenario.start().secondsTo(epoch);
        return Math.abs(dated - counted) <= OutputTimes.RESOLUTION_S ? counted : dated;
    }
}
