package dev.apsis.engine.accuracy;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Outcome;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.method.closedform.ClosedFormMethod;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.RunRole;
import dev.apsis.engine.mission.Transition;
import dev.apsis.engine.orbit.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The engine's entry: a request in, a checked ephemeris out. */
public final class Propagator {
    /** A run that nothing checks aims this many times closer than it was asked to. */
    private static final double UNCHECKED_MARGIN = 2;

    private Propagator() {}

    /** A result, and the run's states at those times of a grid that it reached. */
    public record Traced(Result result, List<State> states) {}

    /**
     * Writes the ephemeris to the sink.
     *
     * @throws PropagationException if the method does not apply, or cannot follow the orbit
     */
    public static Result propagate(Request request, SampleSink sink, Monitor monitor) {
        if (!request.verify() || request.method().equals(Methods.SGP4)) {
            return trace(request, new double[0], sink, monitor).result();
        }
        RunCounter counter = new RunCounter();
        return choice(request).attempt((candidate, earlier) -> {
            Verifier.Verdict verdict = new Verifier(counter, request).verify(candidate, sink, monitor);
            double errorM = 1000 * verdict.errorKm();
            boolean met = errorM <= request.accuracyM();
            List<Warning> warnings = new ArrayList<>(earlier);
            if (!met) {
                warnings.add(new Warning(
                        "accuracy-not-met",
                        String.format(
                                Locale.ROOT,
                                "The error may reach %.3g m, where %.3g m was asked for: %s.",
                                errorM,
                                request.accuracyM(),
                                verdict.cause())));
            }
            Result.Accuracy accuracy = new Result.Accuracy(request.accuracyM(), errorM, met);
            return result(request, candidate, verdict.run(), accuracy, counter, warnings);
        });
    }

    /** Makes one run with no check, and keeps its states at the times of a grid, given in the order of travel. */
    public static Traced trace(Request request, double[] grid, SampleSink sink, Monitor monitor) {
        RunCounter counter = new RunCounter();
        Mission mission = request.mission();
        RunRole role = new RunRole(request.accuracyM() / 1000, true, null);
        Tolerance tolerance = Tolerance.of(request.accuracyM() / 1000 / UNCHECKED_MARGIN);
        return choice(request).attempt((candidate, earlier) -> {
            Recorder output = new Recorder(mission, request.times(), grid, sink);
            FinishedRun run = counter.run(candidate, mission, tolerance, role, output, monitor);
            Result.Accuracy accuracy = new Result.Accuracy(request.accuracyM(), null, null);
            return new Traced(result(request, candidate, run, accuracy, counter, earlier), run.states());
        });
    }

    /** Why a request's method does not apply to it. */
    public static Optional<String> refusal(Request request) {
        Mission mission = request.mission();
        if (request.method().equals(Methods.SGP4)) {
            if (mission.motion() == null) {
                return Optional.of("sgp4 follows a TLE or an OMM, and this state is neither.");
            }
            return mission.propulsion().maneuvers().isEmpty() && mission.transition() == Transition.NONE
                    ? Optional.empty()
                    : Optional.of("sgp4 has neither manoeuvres nor a transition matrix.");
        }
        return Methods.named(request.method())
                .flatMap(method -> method.conflict(request.options())
                        .or(() -> method.refusal(mission.outline(), request.options())));
    }

    private static Choice choice(Request request) {
        refusal(request).ifPresent(reason -> {
            throw new PropagationException(reason);
        });
        Mission mission = request.mission();
        if (request.method().equals(Methods.AUTO)) {
            return Choice.of(
                    mission, request.accuracyM() / 1000, request.times().count());
        }
        Method method = request.method().equals(Methods.SGP4)
                ? new ClosedFormMethod(Methods.SGP4, Objects.requireNonNull(mission.motion()))
                : Methods.named(request.method()).orElseThrow();
        return Choice.named(method, request.options(), mission);
    }

    private static Result result(
            Request request,
            Choice.Candidate candidate,
            FinishedRun run,
            Result.Accuracy accuracy,
            RunCounter counter,
            List<Warning> warnings) {
        Outcome outcome = run.outcome();
        return new Result(
                candidate.method().name(),
                request.method().equals(Methods.AUTO) ? candidate.reason() : null,
                outcome.ending(),
                run.samples(),
                accuracy,
                counter.cost(),
                outcome.diagnostics(),
                Stream.concat(outcome.warnings().stream(), warnings.stream()).toList(),
                outcome.series(),
                run.summary());
    }
}
