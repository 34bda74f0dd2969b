package dev.apsis.jobs;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** An owner's batches: their progress, their final states, and stopping them. */
@Service
public class Batches {
    private static final int PAGE = 500;

    private final JdbcClient sql;
    private final TransactionTemplate transactions;
    private final Jobs jobs;

    /**
     * A batch as it stands.
     *
     * @param kind what each of its jobs is
     * @param counts has every status. It falls short of {@code total} by the jobs that were deleted.
     * @param skipped JSON: the entries that were left out
     * @param monteCarlo JSON: what the samples were drawn from, if they were drawn
     */
    public record Batch(
            UUID id,
            JobKind kind,
            int total,
            Instant createdAt,
            Map<JobStatus, Integer> counts,
            String skipped,
            @Nullable String monteCarlo) {
        public boolean isFinished() {
            return counts.entrySet().stream().allMatch(count -> count.getKey().isFinal() || count.getValue() == 0);
        }
    }

    /** One job of a batch, with its result or error as JSON text. */
    public record Member(
            UUID id,
            @Nullable String name,
            String status,
            @Nullable String result,
            @Nullable String error) {}

    Batches(JdbcClient sql, TransactionTemplate transactions, Jobs jobs) {
        this.sql = sql;
        this.transactions = transactions;
        this.jobs = jobs;
    }

    public Batch get(String owner, UUID id) {
        Map<JobStatus, Integer> counts = new EnumMap<>(JobStatus.class);
        Batch batch = sql.sql(
                        "select kind, total, created_at, skipped, monte_carlo from batch where id = ? and owner = ?")
                .params(id, owner)
                .query((row, index) -> new Batch(
                        id,
                        JobKind.of(row.getString(1)),
                        row.getInt(2),
                        row.getTimestamp(3).toInstant(),
                        counts,
                        row.getString(4),
                        row.getString(5)))
                .optional()
                .orElseThrow(() -> Refusal.notFound("batch"));
        Stream.of(JobStatus.values()).forEach(status -> counts.put(status, 0));
        sql.sql("select status, count(*) from job where batch_id = ? group by status")
                .param(id)
                .query(row -> {
                    counts.put(JobStatus.of(row.getString(1)), row.getInt(2));
                });
        return batch;
    }

    /** The next page of jobs in the order given, from the start if {@code last} is null. Empty at the end. */
    public List<Member> membersAfter(Batch batch, @Nullable Member last) {
        return sql.sql(
                        "select id, name, status, result, error from job where batch_id = ? and id > ? order by id limit ?")
                .params(batch.id(), last == null ? new UUID(0, 0) : last.id(), PAGE)
                .query((row, index) -> new Member(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5)))
                .list();
    }

    public Batch cancel(String owner, UUID id) {
        transactions.executeWithoutResult(transaction -> stop(owner, id));
        return get(owner, id);
    }

    public void delete(String owner, UUID id) {
        transactions.executeWithoutResult(transaction -> {
            stop(owner, id);
            sql.sql("delete from batch where id = ?").param(id).update();
        });
    }

    /** Locks the batch first, or two callers could lock its jobs in different orders. */
    private void stop(String owner, UUID id) {
        if (sql.sql("update batch set total = total where id = ? and owner = ?")
                        .params(id, owner)
                        .update()
                == 0) {
            throw Refusal.notFound("batch");
        }
        jobs.cancelWhere("batch_id", id);
    }
}
