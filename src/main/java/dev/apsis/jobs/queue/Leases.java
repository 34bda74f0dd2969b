package dev.apsis.jobs.queue;

import com.github.kagkarlsson.scheduler.task.Execution;
import com.zaxxer.hikari.HikariDataSource;
import dev.apsis.database.DatabaseWatch;
import dev.apsis.jobs.JobKind;
import dev.apsis.jobs.JobSettings;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.TaskTable;
import dev.apsis.jobs.result.Chunk;
import dev.apsis.jobs.result.Order;
import dev.apsis.jobs.result.Product;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Every change that an attempt makes to its job. Each is conditional on the lease, so a node that was paused and
 * replaced changes nothing, and each can be repeated when its answer was lost. All lock the job before its task.
 */
@Component
class Leases implements AutoCloseable {
    /** One each for picking tasks, for heartbeats and for progress, and more for the claims of many workers. */
    private static final int BOOKKEEPING_CONNECTIONS = 3;

    private static final int WORKERS_PER_CONNECTION = 8;

    private static final String HELD = "id = :job and lease = :lease and finished_at is null";

    private static final String CLAIM = """
            update job set status = 'running', progress = 0, started_at = now(),
                attempts = attempts + (lease <> :lease)::int, lease = :lease
            where id = :job and finished_at is null and %s
            returning owner, kind, request, warnings""".formatted(TaskTable.IS_STILL_PICKED);

    private static final String STAGE = """
            insert into ephemeris_chunk
            select id, lease, :run, :firstRow, :samples from job where %s for share
            on conflict do nothing""".formatted(HELD);

    /** One statement, so that the status, the result and the end of the task are committed together or not at all. */
    private static final String SUCCEED = """
            with done as (
                update job set status = 'succeeded', progress = 1, finished_at = now(), result = :result, warnings = :warnings,
                    stored_bytes = octet_length(request) + :unstagedBytes + (
                        select coalesce(sum(pg_column_size(samples)), 0) from ephemeris_chunk
                        where job_id = :job and lease = :lease and run = any (:kept::int[]))
                where %s returning id, lease),
            task as (%s),
            tail as (
                insert into ephemeris_chunk
                select id, lease, :run, :firstRow, :samples from done where :rowsInTail > 0),
            shown as (
                insert into ephemeris select id, label, lease, run, row_count, :header
                from done, unnest(:labels::text[], :runs::int[], :rows::bigint[]) as e (label, run, row_count)),
            tabulated as (
                insert into result_table select id, t.label, t.name, lease, t.run, t.rows, t.legend
                from done, json_to_recordset(:tables::json) as t (label text, name text, run int, rows bigint, legend text)),
            documents as (
                insert into job_document select id, name, content
                from done, unnest(:names::text[], :contents::text[]) as d (name, content)),
            rest as (
                delete from ephemeris_chunk
                where job_id = (select id from done) and (lease <> :lease or run <> all (:kept::int[])))
            select count(*) from done""".formatted(HELD, TaskTable.deleteFor("done"));

    private static final String FAIL = """
            with done as (update job set status = 'failed', finished_at = now(), error = :error where %s returning id),
            task as (%s),
            rest as (delete from ephemeris_chunk where job_id = (select id from done))
            select count(*) from done""".formatted(HELD, TaskTable.deleteFor("done"));

    private static final String REVOKE = """
            update job set status = 'queued', lease = 0, progress = 0, started_at = null, attempts = attempts - :refund
            where %s and status = 'running'""".formatted(HELD);

    private static final String HOLDER =
            "select lease, attempts, status = 'running' from job where id = :job and " + TaskTable.IS_STILL_PICKED;

    private final JdbcClient durable;
    private final TransactionTemplate transactions;
    private final HikariDataSource bookkeepingPool;
    private final JdbcClient bookkeeping;

    /** Who holds a job. {@code running} is false if the task was picked but the job never claimed. */
    record Holder(Lease lease, int attempts, boolean running) {}

    Leases(JdbcClient durable, TransactionTemplate transactions, DatabaseWatch database, JobSettings settings) {
        this.durable = durable;
        this.transactions = transactions;
        this.bookkeepingPool = database.pool(
                "apsis-queue",
                BOOKKEEPING_CONNECTIONS + settings.workerThreads() / WORKERS_PER_CONNECTION,
                "set synchronous_commit = off; set enable_sort = off");
        this.bookkeeping = JdbcClient.create(bookkeepingPool);
    }

    /**
     * Connections for picking tasks, claims, heartbeats and progress, which a flood of requests cannot take. Their
     * commits do not wait for the disk: if a crash of the database undoes one, the attempt loses its lease and the job
     * is run again.
     */
    DataSource bookkeepingPool() {
        return bookkeepingPool;
    }

    /** Empty if the job has ended, or its task has gone to another worker. */
    Optional<Order> claim(Lease lease, Execution task) {
        return statement(bookkeeping, CLAIM, lease)
                .param("version", task.version)
                .query((row, index) ->
                        new Order(row.getString(1), JobKind.of(row.getString(2)), row.getString(3), row.getString(4)))
                .optional();
    }

    /** Whether the lease still holds. */
    boolean report(Lease lease, double progress) {
        return statement(bookkeeping, "update job set progress = :progress where " + HELD, lease)
                        .param("progress", progress)
                        .update()
                > 0;
    }

    void stage(Lease lease, Chunk chunk) {
        with(chunk, statement(durable, STAGE, lease)).update();
    }

    /** Publishes the chosen runs and deletes the others. False if the lease no longer holds. */
    boolean succeed(Lease lease, Product product) {
        List<Product.Ephemeris> shown = product.ephemerides();
        return with(product.tail(), statement(durable, SUCCEED, lease))
                        .param("rowsInTail", product.tail().rows())
                        .param("result", product.result())
                        .param("warnings", product.warnings())
                        .param("unstagedBytes", unstagedBytes(product))
                        .param("header", product.header())
                        .param(
                                "labels",
                                shown.stream().map(Product.Ephemeris::label).toArray(String[]::new))
                        .param(
                                "runs",
                                shown.stream().mapToInt(Product.Ephemeris::run).toArray())
                        .param(
                                "rows",
                                shown.stream()
                                        .mapToLong(Product.Ephemeris::rows)
                                        .toArray())
                        .param("tables", product.tablesJson())
                        .param("kept", product.keptRuns())
                        .param("names", product.documents().keySet().toArray(String[]::new))
                        .param("contents", product.documents().values().toArray(String[]::new))
                        .query(Integer.class)
                        .single()
                > 0;
    }

    /** The size of what is written with the final status. Its JSON is nearly all ASCII, a byte to a character. */
    private static long unstagedBytes(Product product) {
        return (long) Double.BYTES * product.tail().samples().length
                + product.result().length()
                + product.documents().values().stream()
                        .mapToLong(String::length)
                        .sum();
    }

    boolean fail(Lease lease, Refusal reason) {
        return statement(durable, FAIL, lease)
                        .param("error", reason.toJson())
                        .query(Integer.class)
                        .single()
                > 0;
    }

    /**
     * Puts the job back in the queue, in its old place, unless another attempt holds it.
     *
     * @param refund whether the attempt is taken off the job's count
     */
    void handBack(Lease lease, Execution task, boolean refund) {
        transactions.executeWithoutResult(transaction -> {
            if (statement(durable, REVOKE, lease)
                            .param("refund", refund ? 1 : 0)
                            .update()
                    > 0) {
                statement(durable, "delete from ephemeris_chunk where job_id = :job", lease)
                        .update();
            }
            statement(durable, TaskTable.RELEASE, lease)
                    .param("version", task.version)
                    .update();
        });
    }

    /** Empty if the task has changed hands since it was read. */
    Optional<Holder> holder(Execution task) {
        UUID job = UUID.fromString(task.getId());
        return durable.sql(HOLDER)
                .param("job", job)
                .param("version", task.version)
                .query((row, index) -> new Holder(new Lease(job, row.getLong(1)), row.getInt(2), row.getBoolean(3)))
                .optional();
    }

    private static JdbcClient.StatementSpec statement(JdbcClient client, String text, Lease lease) {
        return client.sql(text).param("job", lease.job()).param("lease", lease.number());
    }

    private static JdbcClient.StatementSpec with(Chunk chunk, JdbcClient.StatementSpec statement) {
        return statement
                .param("run", chunk.run())
                .param("firstRow", chunk.firstRow())
                .param("samples", chunk.samples());
    }

    @Override
    public void close() {
        bookkeepingPool.close();
    }
}
