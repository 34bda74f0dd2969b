package dev.apsis.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import com.zaxxer.hikari.SQLExceptionOverride;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import org.postgresql.core.BaseConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A pool whose connections {@link DatabaseWatch} can break off. A timeout on statements could not tell a frozen server
 * from a long statement on a healthy one, so statements may take long, and the watch ends them if the server is gone.
 */
final class ConnectionPool extends HikariDataSource {
    private static final Logger LOG = LoggerFactory.getLogger(ConnectionPool.class);

    /**
     * The first keeps a node that freezes inside a transaction from holding its row locks. The others fix the plans:
     * every query here has its index, and the queue goes from empty to full faster than its statistics follow.
     */
    private static final String SESSION = "set idle_in_transaction_session_timeout = '10s'; set jit = off;"
            + " set enable_seqscan = off; set enable_bitmapscan = off; set plan_cache_mode = force_generic_plan;";

    private static final int IDLE_CONNECTIONS = 2;
    private static final Duration CONNECTION_WAIT = Duration.ofSeconds(2);
    private static final Duration VALIDATION_WAIT = Duration.ofSeconds(1);

    /** The last resort, for one connection that is lost while the server answers on the others. */
    private static final Duration LONGEST_STATEMENT = Duration.ofMinutes(2);

    /** Closing a TLS socket waits for a blocked write, and the watch must not wait. */
    private static final Executor OWN_THREAD = task -> {
        Thread thread = new Thread(task, "connection-abort");
        thread.setDaemon(true);
        thread.start();
    };

    /** The driver's connections that have been lent out since the last outage. */
    private final Set<Connection> lent = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final DatabaseWatch watch;

    ConnectionPool(Address address, DatabaseWatch watch, String name, int size, String sessionSql) {
        this.watch = watch;
        setPoolName(name);
        setJdbcUrl(address.url());
        setUsername(address.username());
        setPassword(address.password());
        setMaximumPoolSize(size);
        setMinimumIdle(IDLE_CONNECTIONS);
        setConnectionTimeout(CONNECTION_WAIT.toMillis());
        setValidationTimeout(VALIDATION_WAIT.toMillis());
        setConnectionInitSql(SESSION + sessionSql);
        addDataSourceProperty("ApplicationName", name);
        addDataSourceProperty("tcpKeepAlive", "true");
        addDataSourceProperty("socketTimeout", Long.toString(LONGEST_STATEMENT.toSeconds()));
        setExceptionOverride(new SQLExceptionOverride() {
            @java.lang.Override
            public SQLExceptionOverride.Override adjudicate(SQLException failure) {
                watch.notice(failure);
                return SQLExceptionOverride.Override.CONTINUE_EVICT;
            }
        });
    }

    /** Fails at once while the server is gone, or callers that take turns would each wait for a connection. */
    @Override
    public Connection getConnection() throws SQLException {
        if (watch.isUnreachable()) {
            throw new SQLTransientConnectionException("PostgreSQL is not answering", "08001");
        }
        Connection connection = super.getConnection();
        lent.add(connection.unwrap(BaseConnection.class));
        return connection;
    }

    /** Makes every statement in progress fail as on a broken connection. */
    void breakOff() {
        List<Connection> all;
        synchronized (lent) {
            all = List.copyOf(lent);
            lent.clear();
        }
        for (Connection connection : all) {
            try {
                connection.abort(OWN_THREAD);
            } catch (SQLException e) {
                LOG.debug("Could not break off a connection", e);
            }
        }
    }

    /** Replaces each connection once it is idle, since an old one may lead to a standby or a dead server. */
    void renew() {
        HikariPoolMXBean started = getHikariPoolMXBean();
        if (started != null) {
            started.softEvictConnections();
        }
    }
}
