package dev.apsis.jobs.result;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.json.JsonMapper;

/**
 * All that a successful job publishes. The texts are JSON.
 *
 * @param header how the ephemerides are presented
 * @param tables events and their like, all of whose rows are staged
 * @param tail the last rows, which are not yet staged; for most jobs these are all the rows
 * @param documents a report, a series or a decay, by name
 */
public record Product(
        String method,
        long evaluations,
        String result,
        String warnings,
        String header,
        List<Ephemeris> ephemerides,
        List<Table> tables,
        Chunk tail,
        Map<String, String> documents) {

    public static final String REPORT = "report";
    public static final String SERIES = "series";
    public static final String DECAY = "decay";

    /** A product with no tables. */
    public Product(
            String method,
            long evaluations,
            String result,
            String warnings,
            String header,
            List<Ephemeris> ephemerides,
            Chunk tail,
            Map<String, String> documents) {
        this(method, evaluations, result, warnings, header, ephemerides, List.of(), tail, documents);
    }

    /** The runs whose chunks are kept. Every other staged chunk is deleted. */
    public int[] keptRuns() {
        return IntStream.concat(
                        ephemerides.stream().mapToInt(Ephemeris::run),
                        tables.stream().mapToInt(Table::run))
                .toArray();
    }

    /** The tables as a JSON array, with the components' names. */
    public String tablesJson() {
        return JsonMapper.shared().writeValueAsString(tables);
    }

    /** A staged run that becomes visible. A propagation's has an empty label. */
    public record Ephemeris(String label, int run, long rows) {}

    /** A staged run that becomes a row of {@code result_table}, beside the ephemeris with the same label. */
    public record Table(String label, String name, int run, long rows, String legend) {}
}
