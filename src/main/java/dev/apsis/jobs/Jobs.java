package dev.apsis.jobs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Finds, lists, cancels and deletes an owner's jobs. Another owner's job does not exist. */
@Service
public class Jobs {
    /** A page ends early once its requests pass this many bytes, so that large ones cannot fill the heap. */
    private static final long PAGE_BYTES = 2 << 20;

    private final JobRepository repository;
    private final JdbcClient sql;
    private final TransactionTemplate transactions;
    private final Waiters waiters;

    /** Null fields match every job. {@code before} is the id that ended the previous page. */
    public record Filter(
            @Nullable JobStatus status,
            @Nullable JobKind kind,
            @Nullable UUID batch,
            @Nullable String namePart,
            @Nullable UUID before) {}

    public record Page(List<Job> jobs, @Nullable UUID next) {}

    private record Entry(UUID id, long bytes) {}

    Jobs(JobRepository repository, JdbcClient sql, TransactionTemplate transactions, Waiters waiters) {
        this.repository = repository;
        this.sql = sql;
        this.transactions = transactions;
        this.waiters = waiters;
    }

    public Job get(String owner, UUID id) {
        return repository
                .findById(id)
                .filter(job -> job.owner().equals(owner))
                .orElseThrow(() -> Refusal.notFound("job"));
    }

    /** The job, if it has a result to serve. */
    public Job succeeded(String owner, UUID id) {
        Job job = get(owner, id);
        if (job.status() == JobStatus.SUCCEEDED) {
            return job;
        }
        throw new Refusal(
                ProblemType.NO_RESULT,
                job.status().isFinal()
                        ? "The job ended as " + job.status() + ", so it has no result. Submit it again."
                        : "The job is still " + job.status() + ". GET it with ?wait=60 until it has succeeded.");
    }

    /** Newest first. Pages are cut by id and not by offset, so their cost does not grow with the table. */
    public Page list(String owner, Filter filter, int limit) {
        Map<String, Object> terms = new LinkedHashMap<>(Map.of("owner = ?", owner));
        Optional.ofNullable(filter.status()).ifPresent(status -> terms.put("status = ?", status.toString()));
        Optional.ofNullable(filter.kind()).ifPresent(kind -> terms.put("kind = ?", kind.toString()));
        Optional.ofNullable(filter.batch()).ifPresent(batch -> terms.put("batch_id = ?", batch));
        Optional.ofNullable(filter.namePart()).ifPresent(part -> terms.put("name ~ ?", NamePattern.containing(part)));
        Optional.ofNullable(filter.before()).ifPresent(before -> terms.put("id < ?", before));
        List<Entry> entries = sql.sql("select id, octet_length(request) from job where "
                        + String.join(" and ", terms.keySet()) + " order by id desc limit " + (limit + 1))
                .params(List.copyOf(terms.values()))
                .query((row, index) -> new Entry(row.getObject(1, UUID.class), row.getLong(2)))
                .list();
        List<UUID> ids = new ArrayList<>();
        long bytes = 0;
        while (ids.size() < Math.min(limit, entries.size()) && bytes < PAGE_BYTES) {
            Entry entry = entries.get(ids.size());
            ids.add(entry.id());
            bytes += entry.bytes();
        }
        return new Page(
                repository.findAllById(ids).stream()
                        .sorted(Comparator.comparing(Job::id).reversed())
                        .toList(),
                ids.size() < entries.size() ? ids.get(ids.size() - 1) : null);
    }

    /** A job that has already ended stays as it is. */
    public Job cancel(String owner, UUID id) {
        get(owner, id);
        transactions.executeWithoutResult(transaction -> cancelWhere("id", id));
        waiters.release(id);
        return get(owner, id);
    }

    public void delete(String owner, UUID id) {
        get(owner, id);
        transactions.executeWithoutResult(transaction -> {
            cancelWhere("id", id);
            sql.sql("delete from job where id = ?").param(id).update();
        });
        waiters.release(id);
    }

    /**
     * Cancels the unfinished jobs with a value in a column, inside the caller's transaction. Their workers notice when
     * they next report progress. The chunks go in a second statement, which sees any that were being written.
     */
    void cancelWhere(String column, UUID value) {
        List<UUID> started = sql.sql("""
                        with stopped as (
                            update job set status = 'cancelled', finished_at = now()
                            where %s = ? and finished_at is null returning id, attempts),
                        tasks as (%s)
                        select id from stopped where attempts > 0""".formatted(column, TaskTable.deleteFor("stopped")))
                .param(value)
                .query((row, index) -> row.getObject(1, UUID.class))
                .list();
        sql.sql("delete from ephemeris_chunk where job_id = any (?)")
                .param(started.toArray(UUID[]::new))
                .update();
    }
}
