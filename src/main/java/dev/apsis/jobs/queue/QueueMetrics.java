package dev.apsis.jobs.queue;

import dev.apsis.database.DatabaseWatch;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.TaskTable;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The queue's gauges describe the whole database. The counters and timers describe this node. */
@Component
class QueueMetrics {
    private final MeterRegistry registry;
    private final JdbcClient sql;
    private final DatabaseWatch database;
    private final Counter lostAttempts;

    QueueMetrics(MeterRegistry registry, JdbcClient sql, DatabaseWatch database) {
        this.registry = registry;
        this.sql = sql;
        this.database = database;
        gauge("apsis.queue.depth", "Jobs waiting for a worker", TaskTable.COUNT_WAITING);
        gauge("apsis.queue.running", "Jobs that a worker has taken", TaskTable.COUNT_RUNNING);
        gauge(
                "apsis.queue.age.seconds",
                "How long the oldest waiting job has waited",
                "select coalesce(extract(epoch from now() - min(created_at)), 0) from job where status = 'queued'");
        lostAttempts = registry.counter("apsis.attempts.lost");
        Stream.of(
                        ProblemType.PROPAGATION_FAILED,
                        ProblemType.TIME_LIMIT_EXCEEDED,
                        ProblemType.ATTEMPTS_EXHAUSTED,
                        ProblemType.INTERNAL_ERROR)
                .forEach(this::failures);
    }

    private void gauge(String name, String description, String query) {
        Gauge.builder(
                        name,
                        () -> database.isUp()
                                ? sql.sql(query).query(Double.class).single()
                                : Double.NaN)
                .description(description)
                .register(registry);
    }

    void succeeded(String method, Duration runTime, long evaluations) {
        Timer.builder("apsis.job.run")
                .description("Running time of the jobs that succeeded")
                .tag("method", method)
                .register(registry)
                .record(runTime);
        registry.counter("apsis.job.evaluations", "method", method).increment(evaluations);
    }

    void failed(ProblemType type) {
        failures(type).increment();
    }

    private Counter failures(ProblemType type) {
        return registry.counter("apsis.job.failures", "type", type.slug());
    }

    void attemptLost() {
        lostAttempts.increment();
    }
}
