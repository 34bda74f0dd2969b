package dev.apsis.jobs.queue;

import dev.apsis.jobs.JobKind;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.TaskTable;
import dev.apsis.jobs.Warnings;
import dev.apsis.jobs.request.BatchEntry;
import dev.apsis.jobs.request.BatchRequest;
import java.sql.Types;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/**
 * Commits new jobs together with their tasks.
 *
 * <p>The queue is shared by start-time fair queueing. Each owner has two lanes, for single jobs and for batches. A job's
 * turn is the one after the last in its lane, or the turn now being served if that is later. So lanes alternate,
 * however long one of them is.
 */
@Service
public class Submissions {
    /** A batch is sent in slices of about this many characters. */
    private static final int SLICE = 1 << 20;

    private static final String NEXT_SINGLE_TURN = nextTurn(true);
    private static final String NEXT_BATCH_TURN = nextTurn(false);
    private static final String ADD_TASKS = TaskTable.insertFor("added");

    private static final String ADD_JOB = """
            with added as (
                insert into job (id, owner, kind, name, turn, created_at, request, warnings)
                values (:id, :owner, :kind, :name, (%s), now(), :request, :warnings) returning id, turn),
            keyed as (
                insert into idempotency_key (owner, key, digest, job_id)
                select :owner, :key, decode(:digest, 'hex'), id from added where :key::text is not null)
            %s""".formatted(NEXT_SINGLE_TURN, ADD_TASKS);

    private static final String ADD_BATCH = """
            with added as (
                insert into batch (id, owner, kind, total, created_at, skipped, monte_carlo)
                values (:id, :owner, :kind, :total, now(), :skipped, :monteCarlo) returning id)
            insert into idempotency_key (owner, key, digest, batch_id)
            select :owner, :key, decode(:digest, 'hex'), id from added where :key::text is not null""";

    private static final String ADD_MEMBERS = """
            with added as (
                insert into job (id, owner, batch_id, kind, name, turn, created_at, request, warnings)
                select id, :owner, :batch, :kind, name, :turn + place - 1, now(), request, warnings
                from unnest(:ids::uuid[], :names::text[], :requests::text[], :warnings::text[])
                    with ordinality as member (id, name, request, warnings, place)
                returning id, turn)
            """ + ADD_TASKS;

    private final JdbcClient sql;
    private final TransactionTemplate transactions;
    private final QueueQuota quota;
    private final StorageQuota storage;
    private final Workers workers;
    private final TimeOrderedIds ids;

    Submissions(
            JdbcClient sql,
            TransactionTemplate transactions,
            QueueQuota quota,
            StorageQuota storage,
            Workers workers,
            Clock clock) {
        this.sql = sql;
        this.transactions = transactions;
        this.quota = quota;
        this.storage = storage;
        this.workers = workers;
        this.ids = new TimeOrderedIds(clock);
    }

    /** The query for the next turn in one of an owner's two lanes. */
    private static String nextTurn(boolean singleJobs) {
        return """
                select greatest(0, (%s),
                    (select max(turn) + 1 from job where owner = :owner and (batch_id is null) = %s and status = 'queued'))""".formatted(TaskTable.FIRST_WAITING_TURN, singleJobs);
    }

    /**
     * The id of the new job, or of the one first submitted with this key.
     *
     * @param resolver validates the request; it is not asked when the submission is a replay
     */
    public UUID job(String owner, @Nullable Idempotency idempotency, JobKind kind, Supplier<BatchEntry> resolver) {
        return once(owner, idempotency, id -> {
            BatchEntry entry = resolver.get();
            quota.admit(
                    owner,
                    1,
                    () -> statement(ADD_JOB, id, owner, idempotency)
                            .param("kind", kind.toString())
                            .param("name", entry.name(), Types.VARCHAR)
                            .param("request", entry.echo())
                            .param("warnings", Warnings.toJson(entry.warnings()))
                            .update());
        });
    }

    /** The same for a batch, whose jobs are all accepted or none. */
    public UUID batch(String owner, @Nullable Idempotency idempotency, Supplier<BatchRequest> resolver) {
        return once(owner, idempotency, id -> {
            quota.requireRoom(owner);
            BatchRequest batch = resolver.get();
            List<BatchEntry> entries = batch.entries();
            JobKind kind = JobKind.of(batch.kind().name());
            quota.admit(
                    owner,
                    entries.size(),
                    () -> transactions.executeWithoutResult(transaction -> {
                        statement(ADD_BATCH, id, owner, idempotency)
                                .param("kind", kind.toString())
                                .param("total", entries.size())
                                .param("skipped", JsonMapper.shared().writeValueAsString(batch.skipped()))
                                .param("monteCarlo", batch.monteCarlo(), Types.VARCHAR)
                                .update();
                        addMembers(id, owner, kind, entries.iterator());
                    }));
        });
    }

    private void addMembers(UUID batch, String owner, JobKind kind, Iterator<BatchEntry> entries) {
        long turn =
                sql.sql(NEXT_BATCH_TURN).param("owner", owner).query(Long.class).single();
        while (entries.hasNext()) {
            List<BatchEntry> slice = new ArrayList<>();
            int size = 0;
            while (entries.hasNext() && size < SLICE) {
                BatchEntry entry = entries.next();
                slice.add(entry);
                size += entry.echo().length();
            }
            sql.sql(ADD_MEMBERS)
                    .param("owner", owner)
                    .param("batch", batch)
                    .param("kind", kind.toString())
                    .param("turn", turn)
                    .param("ids", slice.stream().map(entry -> ids.next()).toArray(UUID[]::new))
                    .param("names", slice.stream().map(BatchEntry::name).toArray(String[]::new))
                    .param("requests", slice.stream().map(BatchEntry::echo).toArray(String[]::new))
                    .param(
                            "warnings",
                            slice.stream()
                                    .map(entry -> Warnings.toJson(entry.warnings()))
                                    .toArray(String[]::new))
                    .update();
            turn += slice.size();
        }
    }

    private JdbcClient.StatementSpec statement(String text, UUID id, String owner, @Nullable Idempotency idempotency) {
        return sql.sql(text)
                .param("id", id)
                .param("owner", owner)
                .param("key", idempotency == null ? null : idempotency.key(), Types.VARCHAR)
                .param("digest", idempotency == null ? null : idempotency.digest(), Types.VARCHAR);
    }

    private UUID once(String owner, @Nullable Idempotency idempotency, Consumer<UUID> insertion) {
        Optional<UUID> earlier = earlier(owner, idempotency);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        storage.requireRoom(owner);
        UUID id = ids.next();
        try {
            insertion.accept(id);
        } catch (DuplicateKeyException race) {
            return earlier(owner, idempotency).orElseThrow(() -> race);
        }
        workers.wake();
        return id;
    }

    private Optional<UUID> earlier(String owner, @Nullable Idempotency idempotency) {
        if (idempotency == null) {
            return Optional.empty();
        }
        return sql.sql(
                        "select coalesce(job_id, batch_id), encode(digest, 'hex') from idempotency_key where owner = ? and key = ?")
                .params(owner, idempotency.key())
                .query((row, index) -> {
                    if (!row.getString(2).equals(idempotency.digest())) {
                        throw new Refusal(
                                ProblemType.IDEMPOTENCY_KEY_REUSED,
                                "This Idempotency-Key came with a different request before. Use a new key for each new request.");
                    }
                    return row.getObject(1, UUID.class);
                })
                .optional();
    }
}
