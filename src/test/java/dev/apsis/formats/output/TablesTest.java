package dev.apsis.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.comparison.Report;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.mission.MissionSummary;
import dev.apsis.engine.orbit.State;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Comparison reports, and a batch's final states. */
class TablesTest {
    private static final JsonMapper JSON = JsonMapper.shared();
    private static final State STATE = State.of(new double[] {-7000.125, 0.1 + 0.2, 0, 0, -7.5, 1e-9});

    private static List<CSVRecord> records(String csv) throws IOException {
        return CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private static String finalStates(boolean csv, String name) throws IOException {
        ObjectNode result = JSON.createObjectNode().put("termination", "end");
        result.set("finalState", Written.plain().state(60, STATE));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        FinalStatesWriter writer = FinalStatesWriter.open(csv, out);
        writer.write("a", name, "succeeded", result, null);
        writer.write("b", null, "failed", null, JSON.createObjectNode().put("detail", "It fell, \"hard\"."));
        writer.finish();
        return out.toString(UTF_8);
    }

    @Test
    void finalStatesHaveARowForEachJobWithItsStateOrItsError() throws IOException {
        List<CSVRecord> rows = records(finalStates(true, "Ørsted, \"1\"\nC/1995 O1 Hale-Bopp"));
        JsonNode jobs = JSON.readTree(finalStates(false, "=1")).get("jobs");

        assertThat(rows).hasSize(2).allMatch(CSVRecord::isConsistent);
        assertThat(rows.get(0).toMap())
                .containsEntry("name", "Ørsted, \"1\"\nC/1995 O1 Hale-Bopp")
                .containsEntry("epoch", "2024-03-01T00:01:00.000000000")
                .containsEntry("x", "-7000.125")
                .containsEntry("y", "0.30000000000000004")
                .containsEntry("vy", "-7.5");
        assertThat(rows.get(1).toMap()).containsEntry("x", "").containsEntry("error", "It fell, \"hard\".");
        assertThat(jobs.get(0).get("name").stringValue()).isEqualTo("=1");
        assertThat(jobs.get(0).get("finalState")).isEqualTo(Written.plain().state(60, STATE));
        assertThat(jobs.get(1).get("finalState").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "  =1", "\tx", "\"=1"})
    void aNameThatCouldBeAFormulaStaysTextInASpreadsheet(String name) throws IOException {
        assertThat(records(finalStates(true, name)).get(0).get("name")).isEqualTo("'" + name);
    }

    @Test
    void aFormulaCannotHideBehindAnotherLocalesSeparator() throws IOException {
        assertThat(records(finalStates(true, "a;=1")).get(0).get("name")).isEqualTo("a;'=1");
    }

    @Test
    void aReportHasTheSameRunsInJsonAndCsvAndNoInfinity() throws IOException {
        Report.Measured measured = new Report.Measured(
                new Report.Errors(1, 2, 3, 4, 5, 6, 7, Double.POSITIVE_INFINITY, 9, 10),
                true,
                new Ending(Termination.END, 60, STATE),
                2,
                1200,
                100,
                0.5,
                Map.of("bilinearRelationKm", 1e-12),
                List.of(),
                List.of(new Report.Point(60, 3, -1, 2, 2)),
                MissionSummary.NONE);
        String json = ReportWriter.json(new Report(
                new Report.Basis("tight", 1.5),
                List.of(
                        new Report.Row("=good", "cowell", 1, Report.Status.OK, null, measured),
                        new Report.Row("ks", "ks", 1, Report.Status.NOT_APPLICABLE, "It is unbound.", null)),
                List.of()));
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        ReportWriter.csv(json, csv);

        JsonNode run = JSON.readTree(json).at("/runs/0");
        assertThat(run.get("finalVelocityErrorMS").doubleValue()).isEqualTo(4);
        assertThat(run.get("maxSemiMajorAxisM").isNull()).isTrue();
        assertThat(run.at("/history/0/radialM").doubleValue()).isEqualTo(-1);
        List<CSVRecord> rows = records(csv.toString(UTF_8));
        assertThat(rows.get(0).toMap())
                .containsEntry("label", "'=good")
                .containsEntry("maxCrossTrackM", "7.0")
                .containsEntry("evaluations", "1200")
                .containsEntry("belowReferenceUncertainty", "true")
                .containsEntry("referenceUncertaintyM", "1.5");
        assertThat(rows.get(1).toMap())
                .containsEntry("status", "not-applicable")
                .containsEntry("reason", "It is unbound.")
                .containsEntry("maxErrorM", "");
    }
}
