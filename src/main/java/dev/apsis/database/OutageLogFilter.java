package dev.apsis.database;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.springframework.stereotype.Component;

/**
 * Keeps the log quiet during an outage. The watch reports its start and its end, and the libraries would add a stack
 * trace for each poll, heartbeat and request in between.
 */
@Component
class OutageLogFilter extends TurboFilter {
    /** These also report a failed statement without its exception. */
    private static final List<String> DATABASE_LIBRARIES = List.of("com.github.kagkarlsson.", "org.hibernate.");

    private final DatabaseWatch watch;

    OutageLogFilter(DatabaseWatch watch) {
        this.watch = watch;
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        if (!level.isGreaterOrEqual(Level.WARN)) {
            return FilterReply.NEUTRAL;
        }
        // SLF4J takes a last argument that is an exception as the event's own.
        Object last = arguments == null || arguments.length == 0 ? null : arguments[arguments.length - 1];
        boolean ofOutage = (thrown != null ? thrown : last) instanceof Throwable failure
                ? Outage.caused(failure)
                : !watch.isUp() && DATABASE_LIBRARIES.stream().anyMatch(logger.getName()::startsWith);
        return ofOutage ? FilterReply.DENY : FilterReply.NEUTRAL;
    }

    @PostConstruct
    void install() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logging) {
            logging.addTurboFilter(this);
        }
    }

    @PreDestroy
    void uninstall() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logging) {
            logging.getTurboFilterList().remove(this);
        }
    }
}
