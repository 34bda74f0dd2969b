package dev.apsis.jobs.result;

import static java.util.Objects.requireNonNull;

import dev.apsis.engine.Warning;
import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.comparison.Comparison;
import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.comparison.Report;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.uncertainty.Linearity;
import dev.apsis.engine.uncertainty.ProbeFlight;
import dev.apsis.formats.output.ReportWriter;
import dev.apsis.jobs.Release;
import dev.apsis.jobs.Warnings;
import dev.apsis.jobs.request.ComparisonRequest;
import dev.apsis.jobs.request.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Computes a comparison's product: the report, and for each run all that a propagation would store. Used once. */
final class ComparisonJob {
    private static final JsonMapper JSON = JsonMapper.shared();

    private final ComparisonRequest request;
    private final Scenario scenario;
    private final Staging staging;
    private final Map<String, RunSink> sinks = new HashMap<>();

    ComparisonJob(ComparisonRequest request, Staging staging) {
        this.request = request;
        this.staging = staging;
        scenario = request.scenario();
    }

    /** @param storedWarnings those from the submission, as JSON */
    Product run(Reference reference, String storedWarnings, Monitor monitor) {
        Report report =
                Comparison.run(scenario.mission(), request.runs(), reference, scenario.times(), this::sinkFor, monitor);
        List<Product.Ephemeris> ephemerides = new ArrayList<>();
        List<Product.Table> tables = new ArrayList<>();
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
                RunSink sink = requireNonNull(sinks.get(row.label()));
                sink.flush();
                ephemerides.add(sink.ephemeris(row.label()));
                tables.addAll(sink.finishTables(row.label()));
                evaluations += measured.evaluations();
                run.put("maxErrorM", measured.errors().maxErrorM());
                new RunSummary(scenario).write(run, measured.ending(), measured.samples(), measured.summary());
            }
        }
        summary.putPOJO("reference", report.reference())
                .putPOJO("data", scenario.dataFiles())
                .put("version", Release.VERSION);
        List<Warning> warnings = new ArrayList<>(report.warnings());
        nonlinearity(report, monitor.part(1, 1)).ifPresent(warnings::add);
        return new Product(
                "comparison",
                evaluations,
                JSON.writeValueAsString(summary),
                Warnings.merge(storedWarnings, scenario.warnings(), warnings),
                RunHeader.of(scenario).toJson(),
                ephemerides,
                tables,
                Chunk.EMPTY,
                Map.of(Product.REPORT, ReportWriter.json(report)));
    }

    /** The runs are made one after another, so the earlier ones are over and need not stay in memory. */
    private RunSink sinkFor(String label) {
        if (!sinks.containsKey(label)) {
            sinks.values().forEach(RunSink::flush);
        }
        return sinks.computeIfAbsent(label, key -> new RunSink(staging, scenario));
    }

    /** The orbit is the same in every run, so the one nearest the reference is tested for all. */
    private Optional<Warning> nonlinearity(Report report, Monitor monitor) {
        return report.runs().stream()
                .filter(row -> row.measured() != null && scenario.covariance() != null)
                .min(Comparator.comparingDouble(
                        row -> requireNonNull(row.measured()).errors().maxErrorM()))
                .flatMap(best -> {
                    Report.Measured measured = requireNonNull(best.measured());
                    Request nominal = new Request(
                            scenario.mission(), Methods.AUTO, Options.NONE, best.accuracyM(), false, scenario.times());
                    Linearity linearity = requireNonNull(sinkFor(best.label()).linearity());
                    return Linearity.warning(new ProbeFlight(nominal, monitor)
                            .bends(
                                    linearity,
                                    measured.ending(),
                                    measured.errors().maxErrorM()));
                });
    }
}
