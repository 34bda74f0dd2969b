package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.event.Approaches;
import dev.apsis.engine.event.Plane;
import dev.apsis.engine.event.Watch;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Propulsion;
import dev.apsis.engine.mission.Transition;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.sgp4.Tle;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.Units;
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

    /** Deeper than this there is no altitude to speak of: the polar radius is 6357 km. */
    static final Range ALTITUDE_KM = new Range(km -> km >= -6300, "-6300 or more");

    /** Where an orbit with drag ends by default: the ground is then minutes away. */
    static final double REENTRY_ALTITUDE_KM = 100;

    private static final List<String> FIELDS = List.of(
            "name",
            "initialState",
            "startEpoch",
            "duration",
            "endEpoch",
            "forces",
            "stopAltitudeKm",
            "events",
            "massKg",
            "dryMassKg",
            "maneuvers",
            "output");

    private final Fields request;
    private final ReadingContext context;
    private final List<Warning> warnings = new ArrayList<>();
    private final InitialState start;
    private final @Nullable String name;
    private final Fields output;
    private final OutputReader rows;
    private final GivenSpan span;
    private final JobData job;

    private @Nullable Mission mission;
    private @Nullable OutputTimes times;
    private @Nullable Presentation presentation;
    private boolean transitionMatrix;

    /**
     * @param sgp4 whether SGP4 alone follows the orbit, so that no forces are read
     * @param ownFields those that the caller reads
     */
    ScenarioReader(Fields request, ReadingContext context, boolean sgp4, String... ownFields) {
        this.request = request;
        this.context = context;
        request.allow(Stream.concat(FIELDS.stream(), Stream.of(ownFields)).toList());
        String given = request.has("name") ? request.text("name", MAX_NAME_LENGTH) : null;
        start = new InitialState(request.requiredObject("initialState"), context.data());
        name = given != null ? given : start.identity().objectName();
        output = request.object("output").allow("step", "epochs", "frame", "units", "transitionMatrix", "defaultStep");
        rows = new OutputReader(output, start, context.limits().maxRows());
        GivenSpan asked = GivenSpan.read(request, start, rows.listed(), context);
        int before = request.faultCount();
        job = jobData(request, start, asked, context.data());
        span = request.faultCount() == before ? asked : GivenSpan.of(0, Double.NaN, asked.field());
        job.useTimeScale(start.timeScale());
        job.useFrame(start.frame());
        start.meanElementsWarning(span.first()).ifPresent(warnings::add);
        readMission(readProblem(sgp4));
        if (mission != null && !sgp4) {
            OmittedDrag.check(mission, start.tle(), request.has("forces")).ifPresent(warnings::add);
        }
        // The output is read early, but stands after the forces in the echo.
        request.echo().set("output", request.echo().remove("output"));
    }

    static Warning ignored(String message) {
        return new Warning("input-ignored", message);
    }

    /** The data for a span. If the span has a fault, the data for any date serve to check the rest of the request. */
    static JobData jobData(Fields request, InitialState start, GivenSpan span, PhysicalData data) {
        Epoch epoch = start.epoch();
        JobData spanned = epoch == null || !span.known()
                ? null
                : request.attempt(span.farthestField(), () -> data.forSpan(epoch, span.first(), span.last()));
        return spanned != null ? spanned : data.forSpan(data.time().parse("2000-01-01", TimeScale.TT), 0);
    }

    /** Null if any of its parts has a fault. */
    private @Nullable Problem readProblem(boolean sgp4) {
        Center center = start.center();
        ForcesReader reader = new ForcesReader(context.data(), job, start, warnings);
        Gravity gravity = new Gravity.PointMass(reader.usualMu());
        Forces forces = Forces.of(gravity);
        boolean drag = false;
        if (sgp4) {
            request.forbid("sgp4 has its own forces, which the elements were fitted to. Leave this out.", "forces");
        } else {
            Fields fields = ForcesReader.open(request, center);
            gravity = reader.gravity(fields);
            forces = reader.read(fields, gravity);
            drag = fields.has("drag");
        }
        double stopAltitude = 0;
        if (center.hasGround()) {
            stopAltitude = request.number("stopAltitudeKm", ALTITUDE_KM, drag ? REENTRY_ALTITUDE_KM : 0);
        } else {
            request.forbid("Applies about the Earth only: a run about the Sun stops at its surface.", "stopAltitudeKm");
        }
        State state = start.resolve(job, gravity != null ? gravity.mu() : reader.usualMu(), stopAltitude, warnings);
        Environment environment = forces == null ? null : environment(forces);
        if (state == null || forces == null || environment == null || Double.isNaN(stopAltitude)) {
            return null;
        }
        Problem problem = new Problem(state, center, span.last(), forces, environment, stopAltitude);
        NearbyBodies.check(request, problem, warnings);
        return problem;
    }

    private @Nullable Environment environment(Forces forces) {
        return span.known()
                ? request.attempt(span.farthestField(), () -> job.environment(start.center(), forces))
                : null;
    }

    private void readMission(@Nullable Problem problem) {
        times = rows.times(span);
        Frame frame = InitialState.frame(output, start.center(), start.resultFrame(), "");
        Units units = InitialState.units(output, start.units());
        transitionMatrix = output.flag("transitionMatrix", false);
        job.useFrame(frame);

        Epoch epoch = start.epoch();
        Plane equator = epoch == null ? Plane.EQUATOR : FramePlane.of(context.data(), frame, epoch);
        RequestLimits limits = context.limits();
        List<Watch> watches = new EventsReader(request, start.center(), equator, limits.maxEventEntries()).read();
        Propulsion propulsion = new ManeuversReader(request, start, span, equator, context)
                .read(problem == null ? null : problem.initial());
        if (problem == null || propulsion == null) {
            return;
        }
        presentation = start.presentation(frame, units, problem.mu());
        Transition transition =
                start.covariance() != null ? Transition.ROWS : transitionMatrix ? Transition.FINAL : Transition.NONE;
        Mission whole = Mission.of(problem)
                .from(span.first())
                .watching(watches, (int) Math.min(limits.maxEvents(), Integer.MAX_VALUE))
                .with(propulsion)
                .with(transition);
        request.attempt(span.farthestField(), () -> {
            watches.stream()
                    .flatMap(watch -> watch.type().needs().stream())
                    .sorted()
                    .forEach(job::use);
            return whole;
        });
        mission = whole;
        if (start.barycentric() && watches.stream().anyMatch(watch -> !(watch.type() instanceof Approaches))) {
            warn(ignored("The events do not use the barycentre: apsides and nodes are those about the Sun."));
        }
    }

    /** Lets SGP4 follow the state's mean elements, or refuses the {@code method} of these fields with the reason. */
    void useSgp4(Fields method) {
        String instead = " Leave this out, or choose another method.";
        if (!request.raw("maneuvers").isEmpty()) {
            request.fault("maneuvers", "sgp4 cannot change its orbit." + instead);
        }
        if (request.raw("initialState").hasNonNull("covariance")) {
            request.fault("initialState/covariance", "sgp4 carries no covariance." + instead);
        }
        if (transitionMatrix) {
            output.fault("transitionMatrix", "sgp4 has no transition matrix." + instead);
        }
        if (!start.hasMeanElements()) {
            method.fault(
                    "method",
                    "sgp4 follows mean elements only: give initialState.tle or initialState.meanElements. For an"
                            + " osculating state, choose another method.");
        }
        Tle tle = start.tle();
        Epoch epoch = start.epoch();
        if (tle != null && epoch != null && mission != null) {
            mission = mission.with(context.data().sgp4().follow(tle, epoch)::state);
        }
    }

    InitialState start() {
        return start;
    }

    GivenSpan span() {
        return span;
    }

    JobData job() {
        return job;
    }

    /** Null if any of its parts has a fault. */
    @Nullable
    Mission mission() {
        return mission;
    }

    void warn(Warning warning) {
        warnings.add(warning);
    }

    /** To be called once the whole request is read, and has no fault. */
    Scenario scenario() {
        return new Scenario(
                name,
                start.identity(),
                Objects.requireNonNull(mission),
                Objects.requireNonNull(times),
                rows.defaultStep(),
                start.covariance(),
                transitionMatrix,
                Objects.requireNonNull(presentation),
                Stream.concat(warnings.stream(), job.warnings().stream()).toList(),
                job.files());
    }
}
