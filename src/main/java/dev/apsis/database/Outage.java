package dev.apsis.database;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Optional;

/** A state of the database in which work must wait, and after which the same work may succeed. */
public enum Outage {
    /** Stopped, frozen, cut off or out of connections. */
    UNREACHABLE("is not answering"),
    /** A standby, as the old primary is after a failover, or a database that was set read-only. */
    READ_ONLY("is read-only"),
    DISK_FULL("has a full disk");

    private final String description;

    Outage(String description) {
        this.description = description;
    }

    /** Completes the words "PostgreSQL ...". */
    String description() {
        return description;
    }

    public static boolean caused(Throwable failure) {
        return behind(failure).isPresent();
    }

    /** By the SQLSTATE codes of the PostgreSQL manual's appendix A. */
    static Optional<Outage> behind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLTransientConnectionException) {
                return Optional.of(UNREACHABLE);
            }
            if (cause instanceof SQLException sql) {
                String state = sql.getSQLState();
                if ("25006".equals(state)) {
                    return Optional.of(READ_ONLY);
                }
                if ("53100".equals(state)) {
                    return Optional.of(DISK_FULL);
                }
                // Class 08 is a broken connection, 57P a shutdown, 53300 a full server and 25P03 our own idle limit.
                // The pool reports a connection that it has already discarded with no state at all.
                if (state == null
                        ? "Connection is closed".equals(sql.getMessage())
                        : state.matches("08...|57P..|53300|25P03")) {
                    return Optional.of(UNREACHABLE);
                }
            }
        }
        return Optional.empty();
    }
}
