package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.Units;
import dev.apsis.jobs.request.Fields.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields that propagations and comparisons share. Each part is checked as far as the parts that it depends on
 * allow, so that one fault does not hide another.
 */
final class ScenarioReader {
    static final int MAX_NAME_LENGTH = 256;

    private static final List<String> FIELDS =
            List.of("name", "initialState", "duration", "endEpoch", "forces", "stopAltitudeKm", "output");

    /** Deeper than this there is no altitude to speak of: the polar radius is 6357 km. */
    private static final Range STOP_ALTITUDE = new Range(km -> km >= -6300, "-6300 or more");

    private final Fields request;
    private final PhysicalData data;
    private final List<Warning> warnings = new ArrayList<>();
    private final InitialState start;
    private final @Nullable String name;
    private final JobData job;
    private double duration = Double.NaN;

    private @Nullable Problem problem;
    private @Nullable OutputTimes times;
    private @Nullable Presentation presentation;

    /** @param ownFields those that the caller reads */
    ScenarioReader(Fields request, PhysicalData data, RequestLimits limits, String... ownFields) {
        this.request = request;
        this.data = data;
        request.allow(Stream.concat(FIELDS.stream(), Stream.of(ownFields)).toList());
        String given = request.has("name") ? request.text("name", MAX_NAME_LENGTH) : null;
        start = new InitialState(request.requiredObject("initialState"), data);
        name = given != null ? given : Wording.storable(start.name(), MAX_NAME_LENGTH);
        job = readSpan();
        job.useTimeScale(start.timeScale());
        job.useFrame(start.frame());
        readProblem();
        readOutput(limits);
    }

    static Warning ignored(String message) {
        return new Warning("input-ignored", message);
    }

    private JobData readSpan() {
        Epoch epoch = start.epoch();
        String field = request.oneOf("duration", "endEpoch");
        double seconds = Double.NaN;
        if ("duration".equals(field)) {
            seconds = request.seconds("duration");
        } else if (field != null) {
            Epoch end = request.parsed(field, start::parseEpoch);
            seconds = end == null || epoch == null ? Double.NaN : end.secondsSince(epoch);
        }
        double span = seconds + 0.0;
        JobData spanned = field == null || epoch == null || Double.isNaN(span)
                ? null
                : request.attempt(field, () -> data.forSpan(epoch, span));
        if (spanned == null) {
            // The request is lost, but its forces can still be checked, on any date.
            return data.forSpan(data.time().parse("2000-01-01", TimeScale.TT), 0);
        }
        duration = span;
        return spanned;
    }

    private void readProblem() {
        Center center = start.center();
        Fields fields = ForcesReader.open(request, center);
        ForcesReader reader = new ForcesReader(data, job, center, warnings);
        Gravity gravity = reader.gravity(fields);
        Forces forces = reader.read(fields, gravity);

        double stopAltitude = 0;
        if (center == Center.EARTH) {
            stopAltitude = request.number("stopAltitudeKm", STOP_ALTITUDE, fields.has("drag") ? 100 : 0);
        } else {
            request.forbid("Applies about the Earth only: a run about the Sun stops at its surface.", "stopAltitudeKm");
        }
        double mu = gravity != null ? gravity.mu() : center == Center.EARTH ? Gravity.EARTH_MU : job.sunMu();
        State state = start.resolve(mu, stopAltitude, warnings);
        if (forces != null && !Double.isNaN(duration)) {
            Environment environment = request.attempt(blameForSpan(), () -> job.environment(center, forces));
            if (state != null && environment != null && !Double.isNaN(stopAltitude)) {
                problem = new Problem(state, center, duration, forces, environment, stopAltitude);
            }
        }
    }

    private String blameForSpan() {
        return request.has("duration") ? "duration" : "endEpoch";
    }

    private void readOutput(RequestLimits limits) {
        Fields output = request.object("output").allow("step", "epochs", "frame", "units");
        times = new OutputReader(output, start, duration, limits.maxRows()).times();
        Frame frame = InitialState.frame(output, start.center(), start.resultFrame());
        Units units = InitialState.units(output, start.units());
        job.useFrame(frame);
        Epoch epoch = start.epoch();
        if (problem != null && epoch != null) {
            presentation = new Presentation(data, epoch, start.timeScale(), start.center(), frame, units, problem.mu());
        }
    }

    double defaultAccuracyM() {
        return start.center() == Center.EARTH ? 1 : 1000;
    }

    InitialState start() {
        return start;
    }

    /** NaN if the span has a fault. */
    double duration() {
        return duration;
    }

    JobData job() {
        return job;
    }

    /** Null if any of its parts has a fault. */
    @Nullable
    Problem problem() {
        return problem;
    }

    void warn(Warning warning) {
        warnings.add(warning);
    }

    /** To be called once the whole request is read, and has no fault. */
    Scenario scenario() {
        return new Scenario(
                name,
                new Identity(start.name(), null),
                Objects.requireNonNull(problem),
                Objects.requireNonNull(times),
                false,
                null,
                false,
                Objects.requireNonNull(presentation),
                Stream.concat(warnings.stream(), job.warnings().stream()).toList(),
                job.files());
    }
}
