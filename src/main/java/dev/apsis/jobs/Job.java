package dev.apsis.jobs;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A job as it was when read. The request, warnings, result and error are JSON text.
 *
 * <p>It is never saved: each change of state is one conditional SQL statement, so that nodes cannot undo each other.
 */
@Entity
@Immutable
@SuppressWarnings("NullAway.Init")
public class Job {
    @Id
    private UUID id;

    private String owner;
    private @Nullable UUID batchId;
    private String kind;
    private @Nullable String name;
    private String status;
    private double progress;
    private int attempts;
    private Instant createdAt;
    private @Nullable Instant startedAt;
    private @Nullable Instant finishedAt;
    private String request;
    private String warnings;
    private @Nullable String result;
    private @Nullable String error;

    /** The names of its documents, and below of its tables, with commas between them. */
    @Formula("(select string_agg(d.name, ',') from job_document d where d.job_id = id)")
    private @Nullable String documents;

    @Formula("(select string_agg(t.name, ',') from result_table t where t.job_id = id)")
    private @Nullable String tables;

    protected Job() {}

    public UUID id() {
        return id;
    }

    public String owner() {
        return owner;
    }

    public @Nullable UUID batchId() {
        return batchId;
    }

    public JobKind kind() {
        return JobKind.of(kind);
    }

    public @Nullable String name() {
        return name;
    }

    public JobStatus status() {
        return JobStatus.of(status);
    }

    public double progress() {
        return progress;
    }

    public int attempts() {
        return attempts;
    }

    public Instant createdAt() {
        return createdAt;
    }

    public @Nullable Instant startedAt() {
        return startedAt;
    }

    public @Nullable Instant finishedAt() {
        return finishedAt;
    }

    public String request() {
        return request;
    }

    public String warnings() {
        return warnings;
    }

    public @Nullable String result() {
        return result;
    }

    public @Nullable String error() {
        return error;
    }

    /** Whether the job has published a document or a table of this name. */
    public boolean hasStored(String name) {
        return StringUtils.commaDelimitedListToSet(documents).contains(name)
                || StringUtils.commaDelimitedListToSet(tables).contains(name);
    }
}
