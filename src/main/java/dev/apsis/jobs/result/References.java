package dev.apsis.jobs.result;

import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.time.Timeline;
import dev.apsis.formats.output.Rows;
import dev.apsis.jobs.Job;
import dev.apsis.jobs.JobKind;
import dev.apsis.jobs.Jobs;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.request.ComparisonRequest;
import dev.apsis.jobs.request.FieldError;
import dev.apsis.jobs.request.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.DoubleUnaryOperator;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Turns a comparison's reference to another job into the states that its runs are measured against. */
@Component
public class References {
    private static final String POINTER = "/reference/job";

    /** A longer ephemeris is thinned evenly. */
    private static final int MAX_SAMPLES = 10_000;

    private final Jobs jobs;
    private final Results results;

    /** The rows of another job that lie in the span, and the map from its seconds to this job's. */
    private record Overlap(Job job, Rows rows, DoubleUnaryOperator ownSeconds) {}

    References(Jobs jobs, Results results) {
        this.jobs = jobs;
        this.results = results;
    }

    /** Refuses, at submission, a reference that could not be used. */
    public void check(String owner, ComparisonRequest request) {
        if (request.referenceJob() != null) {
            overlap(owner, request.referenceJob(), request.scenario());
        }
    }

    Reference resolve(String owner, ComparisonRequest request) {
        UUID id = request.referenceJob();
        if (id == null) {
            return request.reference();
        }
        Overlap overlap = overlap(owner, id, request.scenario());
        List<Reference.Sample> samples = new ArrayList<>();
        double[] row = new double[Chunk.ROW];
        for (long i = 0; i < overlap.rows().count(); i++) {
            overlap.rows().read(i, row);
            samples.add(new Reference.Sample(
                    overlap.ownSeconds().applyAsDouble(row[0]), State.of(Arrays.copyOfRange(row, 1, 7))));
        }
        JsonNode result = JsonMapper.shared().readTree(overlap.job().result());
        JsonNode estimate = result.at("/accuracy/estimatedErrorM");
        return new Reference.Given(
                "job " + id + " (" + result.path("method").asString() + ")",
                estimate.isNumber() ? estimate.asDouble() : null,
                samples);
    }

    private Overlap overlap(String owner, UUID id, Scenario scenario) {
        Job job = referenced(owner, id);
        StoredRun run = results.run(job, null);
        if (run.presentation().center() != scenario.presentation().center()) {
            throw Refusal.invalid(POINTER, "The reference job is about another centre. Name one about the same body.");
        }
        Timeline theirs = run.presentation().timeline();
        Timeline ours = scenario.presentation().timeline();
        OutputTimes times = scenario.times();
        double first = translate(times.at(0), ours, theirs);
        double last = translate(times.at(times.count() - 1), ours, theirs);
        Window span = new Window(Math.min(first, last), Math.max(first, last), 1);
        long count = run.states(span).count();
        if (count == 0) {
            throw Refusal.invalid(POINTER, "The reference job has no state inside this span. Name one that covers it.");
        }
        Rows rows = run.states(new Window(span.earliest(), span.latest(), 1 + count / MAX_SAMPLES));
        return new Overlap(job, rows, seconds -> translate(seconds, theirs, ours));
    }

    /** One job's seconds as another's. Under one time scale that is a shift, which is exact for a shared epoch. */
    private static double translate(double seconds, Timeline from, Timeline to) {
        return from.scale() == to.scale() ? seconds + to.secondsTo(from.origin()) : to.secondsTo(from.at(seconds));
    }

    private Job referenced(String owner, UUID id) {
        Job job;
        try {
            job = jobs.succeeded(owner, id);
        } catch (Refusal refusal) {
            String detail = "The reference cannot be used. " + refusal.getMessage();
            throw new Refusal(refusal.type(), detail, List.of(new FieldError(POINTER, detail)));
        }
        if (job.kind() != JobKind.PROPAGATION) {
            throw Refusal.invalid(POINTER, "The reference job is a " + job.kind() + ". Name a propagation.");
        }
        return job;
    }
}
