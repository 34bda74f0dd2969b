package dev.apsis.database;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.annotation.PreDestroy;
import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Knows whether PostgreSQL is answering and takes writes, so that requests and probes need not wait to find out. It has
 * a connection of its own, so a busy pool or a long statement is not taken for an outage.
 */
@Component("database")
public class DatabaseWatch implements HealthIndicator {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseWatch.class);

    /** With a pool's wait for a connection after it, this gives every request its 503 well within 10 s. */
    private static final int TIMEOUT_S = 3;

    /** After a write has been refused, the least time before the next try. It keeps both logs quiet. */
    private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofSeconds(2);

    private static final String IS_READ_ONLY = "select current_setting('transaction_read_only')::boolean";

    /** Takes about a megabyte of the disk and gives it back. */
    private static final String TRIAL_WRITE =
            "create temporary table apsis_trial on commit drop as select generate_series(1, 30000)";

    private static final String INSUFFICIENT_PRIVILEGE = "42501";

    private final PGSimpleDataSource source = new PGSimpleDataSource();
    private final List<ConnectionPool> pools = new CopyOnWriteArrayList<>();
    private final Address address;
    private final Clock clock;
    private final Object probing = new Object();
    private @Nullable Connection connection;
    private volatile @Nullable Outage outage;
    private volatile Instant lastDown = Instant.EPOCH;
    private volatile Instant nextProbe = Instant.EPOCH;

    public DatabaseWatch(Address address, Clock clock) {
        this.address = address;
        this.clock = clock;
        source.setUrl(address.url());
        if (address.username() != null) {
            source.setUser(address.username());
        }
        if (address.password() != null) {
            source.setPassword(address.password());
        }
        source.setApplicationName("apsis-watch");
        source.setConnectTimeout(TIMEOUT_S);
        source.setSocketTimeout(TIMEOUT_S);
    }

    /** A new pool under this watch, which its caller must close. {@code sessionSql} is run on each new connection. */
    public HikariDataSource pool(String name, int size, String sessionSql) {
        ConnectionPool pool = new ConnectionPool(address, this, name, size, sessionSql);
        pools.add(pool);
        return pool;
    }

    public boolean isUp() {
        return outage == null;
    }

    boolean isUnreachable() {
        return outage == Outage.UNREACHABLE;
    }

    /** Whether there has been no outage in the period that ends now. */
    public boolean hasBeenUpFor(Duration period) {
        return isUp() && lastDown.plus(period).isBefore(clock.instant());
    }

    @Override
    public Health health() {
        return (isUp() ? Health.up() : Health.down()).build();
    }

    /**
     * Hears of each statement that fails, since a full disk shows in no other way. During an outage only the probe
     * counts: an old session may go on failing after the server has recovered.
     */
    void notice(SQLException failure) {
        Outage.behind(failure)
                .filter(found -> isUp() && found != Outage.UNREACHABLE)
                .ifPresent(found -> down(found, failure.getMessage()));
    }

    @Scheduled(fixedDelay = 250, timeUnit = TimeUnit.MILLISECONDS)
    void check() {
        if (clock.instant().isBefore(nextProbe)) {
            return;
        }
        synchronized (probing) {
            try {
                if (takesWrites()) {
                    up();
                } else {
                    down(Outage.READ_ONLY, "its transactions cannot write");
                }
            } catch (SQLException e) {
                down(Outage.behind(e).orElse(Outage.UNREACHABLE), e.getMessage());
            }
            if (isUnreachable()) {
                pools.forEach(ConnectionPool::breakOff);
            }
        }
    }

    /** During an outage each probe connects anew: a session keeps its read-only default, and its server. */
    private boolean takesWrites() throws SQLException {
        if (connection != null && isUp()) {
            try {
                return probe(connection);
            } catch (SQLException e) {
                // Silence is an outage. Any other failure may be that of this one connection.
                if (e.getCause() instanceof SocketTimeoutException) {
                    throw e;
                }
            }
        }
        disconnect();
        Connection fresh = source.getConnection();
        connection = fresh;
        return probe(fresh);
    }

    private boolean probe(Connection open) throws SQLException {
        try (Statement statement = open.createStatement()) {
            try (ResultSet readOnly = statement.executeQuery(IS_READ_ONLY)) {
                if (readOnly.next() && readOnly.getBoolean(1)) {
                    return false;
                }
            }
            if (outage == Outage.DISK_FULL) {
                statement.execute(TRIAL_WRITE);
            }
        } catch (SQLException e) {
            // A user who may not make temporary tables leaves the trial to the next real write.
            if (!INSUFFICIENT_PRIVILEGE.equals(e.getSQLState())) {
                throw e;
            }
        }
        return true;
    }

    private synchronized void down(Outage found, @Nullable String reason) {
        if (outage != found) {
            LOG.warn("PostgreSQL {}, so requests get 503 and jobs wait: {}", found.description(), reason);
        }
        outage = found;
        lastDown = clock.instant();
        nextProbe = found == Outage.UNREACHABLE ? lastDown : lastDown.plus(PAUSE_AFTER_REFUSAL);
    }

    private synchronized void up() {
        // A write may have been refused while the probe was under way.
        if (outage != null && !clock.instant().isBefore(nextProbe)) {
            pools.forEach(ConnectionPool::renew);
            lastDown = clock.instant();
            outage = null;
            LOG.info("PostgreSQL is back");
        }
    }

    @PreDestroy
    void disconnect() {
        synchronized (probing) {
            JdbcUtils.closeConnection(connection);
            connection = null;
        }
    }
}
