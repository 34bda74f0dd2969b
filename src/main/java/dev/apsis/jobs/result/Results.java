package dev.apsis.jobs.result;

import dev.apsis.engine.accuracy.Methods;
import dev.apsis.environment.PhysicalData;
import dev.apsis.formats.output.Rows;
import dev.apsis.jobs.Job;
import dev.apsis.jobs.JobKind;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads what succeeded jobs have published. */
@Service
public class Results {
    private static final JsonMapper JSON = JsonMapper.shared();

    /** The columns that {@link #run(ResultSet)} reads, for a row e of the table "ephemeris". */
    private static final String RUN_COLUMNS = """
            e.job_id, e.lease, e.run, e.row_count, e.header,
            (select coalesce(json_agg(t), '[]') from result_table t where t.job_id = e.job_id and t.label = e.label) as tables""";

    private static final String NEXT_WITH_EVENTS = """
            select %s, j.name from job j join ephemeris e on e.job_id = j.id
            where j.batch_id = ? and j.id > ?
              and exists (select from result_table t where t.job_id = j.id and t.name = 'events' and t.row_count > 0)
            order by j.id limit 100""".formatted(RUN_COLUMNS);

    private static final String ONE_FOR_EACH_TIME_SCALE = """
            select %s from (
                select distinct on (e.header::json ->> 'timeScale') e.*
                from job j join ephemeris e on e.job_id = j.id where j.batch_id = ?) e""".formatted(RUN_COLUMNS);

    private final JdbcClient sql;
    private final PhysicalData data;

    /** A job of a batch, and what it has published. */
    public record Member(UUID id, @Nullable String name, StoredRun run) {}

    Results(JdbcClient sql, PhysicalData data) {
        this.sql = sql;
        this.data = data;
    }

    /** A propagation's rows, or with a label those of one run of a comparison. */
    public StoredRun run(Job job, @Nullable String label) {
        if (job.kind() == JobKind.LIFETIME) {
            throw new Refusal(
                    ProblemType.NOT_FOUND,
                    "A lifetime does not follow the satellite along its orbit, so it has no states. GET its /decay.");
        }
        if (job.kind() == JobKind.PROPAGATION && label != null) {
            throw Refusal.invalid("run", "Only a comparison has runs. Leave out run.");
        }
        return sql.sql("select " + RUN_COLUMNS + " from ephemeris e where job_id = ? and label = ?")
                .params(job.id(), label == null ? "" : label)
                .query((row, index) -> run(row))
                .optional()
                .orElseThrow(() -> job.kind() == JobKind.PROPAGATION ? Refusal.notFound("job") : noSuchRun(job));
    }

    /** A batch's jobs that have events, in the order given. They are fetched a page at a time, and none is kept. */
    public Iterator<Member> withEvents(UUID batch) {
        Deque<Member> page = new ArrayDeque<>();
        return Stream.iterate(
                        nextWithEvents(batch, new UUID(0, 0), page),
                        Optional::isPresent,
                        last -> nextWithEvents(batch, last.orElseThrow().id(), page))
                .map(Optional::orElseThrow)
                .iterator();
    }

    private Optional<Member> nextWithEvents(UUID batch, UUID last, Deque<Member> page) {
        if (page.isEmpty()) {
            page.addAll(sql.sql(NEXT_WITH_EVENTS)
                    .params(batch, last)
                    .query((row, index) ->
                            new Member(row.getObject("job_id", UUID.class), row.getString("name"), run(row)))
                    .list());
        }
        return Optional.ofNullable(page.poll());
    }

    /** One succeeded job of a batch for each time scale that occurs in it. */
    public List<StoredRun> oneRunForEachTimeScale(UUID batch) {
        return sql.sql(ONE_FOR_EACH_TIME_SCALE)
                .param(batch)
                .query((row, index) -> run(row))
                .list();
    }

    private StoredRun run(ResultSet row) throws SQLException {
        UUID job = row.getObject("job_id", UUID.class);
        long lease = row.getLong("lease");
        Map<TableKind, Rows> tables = new EnumMap<>(TableKind.class);
        List<EventLabel> legend = List.of();
        for (JsonNode table : JSON.readTree(row.getString("tables"))) {
            TableKind kind = TableKind.of(table.required("name").asString());
            List<Object> key = List.of(job, lease, table.required("run").asInt());
            tables.put(
                    kind, new StoredRows(sql, key, table.required("row_count").asLong(), kind.width()));
            if (kind == TableKind.EVENTS) {
                legend = List.of(JSON.readValue(table.required("legend").asString(), EventLabel[].class));
            }
        }
        Rows states = new StoredRows(sql, List.of(job, lease, row.getInt("run")), row.getLong("row_count"), Chunk.ROW);
        return new StoredRun(RunHeader.fromJson(row.getString("header"), data), states, tables, legend);
    }

    private Refusal noSuchRun(Job job) {
        List<String> labels = sql.sql("select label from ephemeris where job_id = ? order by run")
                .param(job.id())
                .query((row, index) -> row.getString(1))
                .list();
        return Refusal.invalid(
                "run",
                labels.isEmpty()
                        ? "No run of this comparison gave an ephemeris. Its report has the reasons."
                        : "A comparison has an ephemeris for each run. Give run as one of: " + String.join(", ", labels)
                                + ".");
    }

    /** The accuracy that a run's rows should carry, in metres. */
    public @Nullable Double accuracyM(Job job, @Nullable String label) {
        JsonNode result = JSON.readTree(job.result());
        if (result.path("method").asString("").equals(Methods.SGP4)) {
            return PropagationJob.SGP4_ACCURACY_M;
        }
        JsonNode asked = result.at("/accuracy/requestedM");
        if (label != null) {
            for (JsonNode run : JSON.readTree(report(job)).path("runs")) {
                asked = run.path("label").asString().equals(label) ? run.path("accuracyM") : asked;
            }
        }
        return asked.isNumber() ? asked.asDouble() : null;
    }

    public String report(Job job) {
        return document(job, Product.REPORT, "Only a comparison has a report. This job is a " + job.kind() + ".");
    }

    public String series(Job job) {
        return document(
                job,
                Product.SERIES,
                "Only a chebyshev job with the option \"solution\": \"first-order\" has a series.");
    }

    public DecayHistory decay(Job job) {
        return DecayHistory.fromJson(
                document(job, Product.DECAY, "Only a lifetime has a decay. POST the orbit to /api/v1/lifetimes."),
                data);
    }

    private String document(Job job, String name, String ifAbsent) {
        return sql.sql("select content from job_document where job_id = ? and name = ?")
                .params(job.id(), name)
                .query(String.class)
                .optional()
                .orElseThrow(() -> new Refusal(ProblemType.NOT_FOUND, ifAbsent));
    }
}
