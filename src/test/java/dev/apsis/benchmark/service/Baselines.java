package dev.apsis.benchmark.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.zaxxer.hikari.HikariDataSource;
import dev.apsis.database.Address;
import dev.apsis.database.DatabaseWatch;
import dev.apsis.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the same server does with none of Apsis in the way. */
final class Baselines {
    private Baselines() {}

    /** db-scheduler as it is tuned for throughput: lock-and-fetch, fetching ahead, durable commits. The better of two runs. */
    static double emptyTasksPerSecond(Address database, int tasks, int threads) {
        JdbcClient sql = TestDatabase.sql(database);
        double best = 0;
        try (HikariDataSource pool = new DatabaseWatch(database, Clock.systemUTC()).pool("baseline", threads + 3, "")) {
            for (int run = 0; run < 2; run++) {
                sql.sql("create table empty_tasks (like scheduled_tasks including all)")
                        .update();
                Semaphore done = new Semaphore(0);
                OneTimeTask<Void> task = Tasks.oneTime("empty").execute((instance, context) -> done.release());
                Scheduler scheduler = Scheduler.create(pool, task)
                        .tableName("empty_tasks")
                        .threads(threads)
                        .pollUsingLockAndFetch(1, 4)
                        .build();
                List<TaskInstance<?>> instances = new ArrayList<>();
                IntStream.range(0, tasks).forEach(i -> instances.add(task.instance("task" + i)));
                scheduler.scheduleBatch(instances, Instant.EPOCH);
                sql.sql("analyze empty_tasks").update();
                long start = System.nanoTime();
                scheduler.start();
                done.acquireUninterruptibly(tasks);
                best = Math.max(best, tasks / ServiceBenchmark.since(start));
                scheduler.stop();
                sql.sql("drop table empty_tasks").update();
            }
        }
        return best;
    }

    /** Loads an ephemeris's CSV into a plain table, which also counts its rows, and times COPY's way back out. */
    static double copySeconds(Address database, InputStream csv, long rows) throws SQLException, IOException {
        try (Connection connection = TestDatabase.source(database).getConnection();
                Statement statement = connection.createStatement()) {
            CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
            connection.setAutoCommit(false);
            statement.execute(
                    "create unlogged table plain (epoch timestamp, t float8, x float8, y float8, z float8, vx float8, vy float8, vz float8)");
            assertThat(copy.copyIn("copy plain from stdin (format csv, header, freeze)", csv))
                    .isEqualTo(rows);
            connection.setAutoCommit(true);
            long start = System.nanoTime();
            copy.copyOut("copy plain to stdout (format csv, header)", OutputStream.nullOutputStream());
            double seconds = ServiceBenchmark.since(start);
            statement.execute("drop table plain");
            return seconds;
        }
    }
}
