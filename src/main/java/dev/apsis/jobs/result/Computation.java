package dev.apsis.jobs.result;

import static java.util.Objects.requireNonNull;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.comparison.Comparison;
import dev.apsis.engine.comparison.Report;
import dev.apsis.engine.method.DoubleSeries;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Monitor;
import dev.apsis.environment.data.DataException;
import dev.apsis.formats.output.ReportWriter;
import dev.apsis.formats.output.SeriesWriter;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.Warnings;
import dev.apsis.jobs.request.ComparisonRequest;
import dev.apsis.jobs.request.PropagationRequest;
import dev.apsis.jobs.request.RequestException;
import dev.apsis.jobs.request.RequestReader;
import dev.apsis.jobs.request.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Runs a stored request through the engine, and puts what comes out into the form in which it is stored. */
@Component
public class Computation {
    private static final JsonMapper JSON = JsonMapper.shared();

    private final RequestReader reader;
    private final References references;

    Computation(RequestReader reader, References references) {
        this.reader = reader;
        this.references = references;
    }

    /**
     * @param staging takes each full chunk, and must not keep its array
     * @throws Refusal if the job fails for a reason that its owner can mend
     */
    public Product run(Order order, Monitor monitor, Consumer<Chunk> staging) {
        AtomicInteger runs = new AtomicInteger();
        Supplier<ChunkSink> sinks = () -> new ChunkSink(runs::getAndIncrement, staging);
        try {
            JsonNode request = JSON.readTree(order.request());
            return switch (order.kind()) {
                case PROPAGATION -> propagate(order, reader.propagation(request), sinks.get(), monitor);
                case COMPARISON -> compare(order, reader.comparison(request), sinks, staging, monitor);
                case LIFETIME -> throw new IllegalStateException("No lifetime is submitted yet");
            };
        } catch (RequestException e) {
            // It was accepted once, so this node has other data or other limits than the one that took it.
            throw Refusal.of(e);
        } catch (PropagationException | DataException e) {
            throw new Refusal(ProblemType.PROPAGATION_FAILED, String.valueOf(e.getMessage()));
        }
    }

    private static Product propagate(Order order, PropagationRequest request, ChunkSink sink, Monitor monitor) {
        Scenario scenario = request.scenario();
        Result result = Propagator.propagate(request.run(), sink, monitor);
        ObjectNode summary = JSON.createObjectNode().put("method", result.method());
        if (result.methodReason() != null) {
            summary.put("methodReason", result.methodReason());
        }
        Ending ending = result.ending();
        summary.put("termination", ending.termination().name().toLowerCase(Locale.ROOT))
                .put("seconds", ending.seconds())
                .put("samples", result.samples())
                .set("finalState", scenario.presentation().state(ending.seconds(), ending.state()))
                .putPOJO("accuracy", result.accuracy())
                .putPOJO("cost", result.cost())
                .putPOJO("diagnostics", result.diagnostics())
                .putPOJO("data", scenario.dataFiles());
        DoubleSeries series = result.series();
        return new Product(
                result.method(),
                result.cost().evaluations(),
                JSON.writeValueAsString(summary),
                Warnings.merge(order.warnings(), scenario.warnings(), result.warnings()),
                scenario.presentation().toJson().toString(),
                List.of(sink.ephemeris("")),
                sink.tail(),
                series == null ? Map.of() : Map.of(Product.SERIES, SeriesWriter.json(series, scenario.presentation())));
    }

    private Product compare(
            Order order,
            ComparisonRequest request,
            Supplier<ChunkSink> newSink,
            Consumer<Chunk> staging,
            Monitor monitor) {
        Scenario scenario = request.scenario();
        Map<String, ChunkSink> sinks = new HashMap<>();

        Report report = Comparison.run(
                scenario.problem(),
                request.runs(),
                references.resolve(order.owner(), request),
                scenario.times(),
                label -> sinks.computeIfAbsent(label, key -> newSink.get()),
                monitor);
        List<Product.Ephemeris> ephemerides = new ArrayList<>();
        ObjectNode summary = JSON.createObjectNode();
        ArrayNode runs = summary.putArray("runs");
        long evaluations = 0;
        for (Report.Row row : report.runs()) {
            ObjectNode run = runs.addObject()
                    .put("label", row.label())
                    .put("method", row.method())
                    .put("status", row.status().name().toLowerCase(Locale.ROOT).replace('_', '-'));
            Report.Measured measured = row.measured();
            if (measured != null) {
                ChunkSink sink = requireNonNull(sinks.get(row.label()));
                staging.accept(sink.tail());
                ephemerides.add(sink.ephemeris(row.label()));
                evaluations += measured.evaluations();
                run.put("samples", measured.samples())
                        .put("maxErrorM", measured.errors().maxErrorM());
            }
        }
        summary.putPOJO("reference", report.reference()).putPOJO("data", scenario.dataFiles());
        return new Product(
                "comparison",
                evaluations,
                JSON.writeValueAsString(summary),
                Warnings.merge(order.warnings(), scenario.warnings(), report.warnings()),
                scenario.presentation().toJson().toString(),
                ephemerides,
                Chunk.EMPTY,
                Map.of(Product.REPORT, ReportWriter.json(report)));
    }
}
