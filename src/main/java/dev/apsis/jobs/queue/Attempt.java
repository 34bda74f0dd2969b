package dev.apsis.jobs.queue;

import dev.apsis.database.DatabaseWatch;
import dev.apsis.database.Outage;
import dev.apsis.engine.method.Monitor;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.springframework.dao.DataAccessException;

/** One try at a job on this node. The engine reports to it, and is stopped by what it throws. */
final class Attempt implements Monitor {
    private static final Duration RETRY = Duration.ofMillis(200);
    private static final Duration GIVE_WAY = Duration.ofMillis(1);

    /** Progress reaches 1 only with the result. */
    private static final double NEARLY_DONE = 0.99;

    private final Lease lease;
    private final Duration allowed;
    private final DatabaseWatch database;
    private volatile boolean begun;
    private volatile boolean abandoned;
    private volatile double fraction;

    /** By System.nanoTime, and moved on by any time spent waiting for the database to come back. */
    private long start = System.nanoTime();

    private long lastGaveWay = start;

    /** Unwinds an attempt whose job is no longer its business. */
    static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Abandoned() {
            super(null, null, false, false);
        }
    }

    Attempt(Lease lease, Duration allowed, DatabaseWatch database) {
        this.lease = lease;
        this.allowed = allowed;
        this.database = database;
    }

    Lease lease() {
        return lease;
    }

    void begin() {
        begun = true;
    }

    boolean hasBegun() {
        return begun;
    }

    void abandon() {
        abandoned = true;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    double fraction() {
        return fraction;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    boolean isOverdue() {
        return System.nanoTime() - start > allowed.toNanos();
    }

    Refusal overdue() {
        return new Refusal(
                ProblemType.TIME_LIMIT_EXCEEDED,
                String.format(
                        Locale.ROOT,
                        "The job reached the limit of %s s on its running time when about %.0f%% done. Shorten the span,"
                                + " loosen accuracyM, or have APSIS_MAX_RUN_TIME raised.",
                        BigDecimal.valueOf(allowed.toMillis(), 3)
                                .stripTrailingZeros()
                                .toPlainString(),
                        100 * fraction));
    }

    @Override
    public void progress(double done) {
        if (done > fraction) {
            fraction = Math.min(done, NEARLY_DONE);
        }
        check();
        giveWay();
    }

    /** Lets the API and the database run, which would otherwise wait out a time slice at each hop of a request. */
    private void giveWay() {
        if (System.nanoTime() - lastGaveWay > GIVE_WAY.toNanos()) {
            Thread.yield();
            lastGaveWay = System.nanoTime();
        }
    }

    void check() {
        if (abandoned) {
            throw new Abandoned();
        }
        if (isOverdue()) {
            throw overdue();
        }
    }

    /** Repeats a write until the database takes it, so that an outage costs the job neither its work nor an attempt. */
    <T> T persistently(Supplier<T> write) {
        while (true) {
            long before = System.nanoTime();
            try {
                return write.get();
            } catch (DataAccessException e) {
                if (!Outage.caused(e)) {
                    throw e;
                }
                do {
                    if (abandoned) {
                        throw new Abandoned();
                    }
                    LockSupport.parkNanos(RETRY.toNanos());
                } while (!database.isUp());
                start += System.nanoTime() - before;
            }
        }
    }
}
