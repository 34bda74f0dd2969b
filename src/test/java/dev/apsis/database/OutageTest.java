package dev.apsis.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.Relay;
import dev.apsis.testing.TestDatabase;
import dev.apsis.testing.TestService;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** A service whose database freezes, turns read-only and fills its disk. */
class OutageTest {
    /** Far less than the timeouts and the waits that would otherwise end a request. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static Address database;
    private static Relay relay;
    private static TestService service;
    private static Api api;
    private static JdbcClient sql;

    private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();

    @BeforeAll
    static void start() {
        database = TestDatabase.create();
        sql = TestDatabase.sql(database);
        relay = new Relay(database);
        service = new TestService(relay.address());
        api = service.api();
    }

    @AfterAll
    static void stop() throws IOException {
        relay.thaw();
        service.close();
        relay.close();
    }

    @BeforeEach
    void listen() {
        log.start();
        root.addAppender(log);
    }

    @AfterEach
    void theLogNamesTheOutageAndNothingElse() {
        root.detachAppender(log);
        // The tests' own schema validator logs in the same JVM.
        assertThat(log.list.stream()
                        .filter(event -> !event.getLoggerName().startsWith("com.networknt"))
                        .filter(event -> event.getLevel().isGreaterOrEqual(Level.WARN)))
                .allMatch(event -> event.getLoggerName().equals(DatabaseWatch.class.getName()))
                .hasSizeLessThan(5);
    }

    private static CompletableFuture<Api.Answer> inFlight(Supplier<Api.Answer> call) {
        return CompletableFuture.supplyAsync(call, task -> new Thread(task).start());
    }

    private static void awaitReadiness(int status) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(PATIENCE)
                .until(() -> api.get("/actuator/health/readiness").status() == status);
    }

    private static void expectOutage() {
        awaitReadiness(503);
        for (String route : List.of("propagations", "comparisons", "lifetimes", "batches")) {
            Api.Answer refusal = api.post(route, Orbits.oneOrbit()).expect(503);
            assertThat(refusal.problem()).isEqualTo("database-unavailable");
            assertThat(refusal.header("Retry-After")).isNotNull();
        }
        api.get("/actuator/health/liveness").expect(200);
        api.get("methods").expect(200);
    }

    private static void expectWhole(String id) {
        awaitReadiness(200);
        JsonNode job = api.ended(id);
        assertThat(job.get("attempts").asInt()).isEqualTo(1);
        assertThat(api.get("jobs/" + id + "/ephemeris?format=csv").expect(200).text())
                .hasLineCount(1 + 5001);
    }

    /** Accepts a job, whose worker then waits to write its first rows until the connection is closed. */
    private static String jobWaitingToWrite(Connection blocker) throws SQLException {
        blocker.setAutoCommit(false);
        try (Statement statement = blocker.createStatement()) {
            statement.execute("lock table ephemeris_chunk");
        }
        String id = api.post("propagations", Orbits.circle(5000, 1)).expect(202).id();
        await().pollInterval(Duration.ofMillis(20))
                .atMost(PATIENCE)
                .until(() -> !sql.sql(
                                "select pid from pg_locks where not granted and relation = 'ephemeris_chunk'::regclass")
                        .query()
                        .listOfRows()
                        .isEmpty());
        return id;
    }

    @Test
    void aLongStatementGoesOnButAFrozenServerEndsEveryRequest() throws SQLException {
        String id;
        try (Connection blocker = TestDatabase.source(database).getConnection()) {
            id = jobWaitingToWrite(blocker);
            CompletableFuture<Api.Answer> poll = inFlight(() -> api.get("jobs/" + id + "?wait=60"));
            // Longer than the watch waits for an answer of its own.
            await().during(Duration.ofMillis(3500)).atMost(PATIENCE).until(() -> !poll.isDone());
            assertThat(service.bean(DatabaseWatch.class).hasBeenUpFor(Duration.ofSeconds(3)))
                    .isTrue();

            relay.freeze();
            Stream<CompletableFuture<Api.Answer>> submissions = Stream.generate(
                            () -> inFlight(() -> api.post("propagations", Orbits.circle(10, 10))))
                    .limit(30);
            assertThat(Stream.concat(Stream.of(poll, inFlight(() -> api.get("jobs"))), submissions)
                            .toList())
                    .allSatisfy(answer ->
                            assertThat(answer).succeedsWithin(PATIENCE).matches(found -> found.status() == 503));
            expectOutage();
        } finally {
            relay.thaw();
        }
        expectWhole(id);
    }

    @Test
    void aReadOnlyDatabaseIsAnOutageThatLosesNothing() throws SQLException {
        String id;
        try (Connection blocker = TestDatabase.source(database).getConnection()) {
            id = jobWaitingToWrite(blocker);
            TestDatabase.setReadOnly(database, true);
        }
        try {
            await().atMost(PATIENCE).until(() -> log.list.toString().contains("is read-only"));
            expectOutage();
        } finally {
            TestDatabase.setReadOnly(database, false);
        }
        expectWhole(id);
    }

    @Test
    void aFullDiskIsAnOutageThatLosesNothing() {
        sql.sql("""
                        create function refuse() returns trigger language plpgsql as
                            'begin raise disk_full; end';
                        create trigger full_disk before insert on ephemeris_chunk execute function refuse()""").update();
        String id = api.post("propagations", Orbits.circle(5000, 1)).expect(202).id();
        try {
            awaitReadiness(503);
            assertThat(log.list.toString()).contains("has a full disk");
        } finally {
            sql.sql("drop function refuse cascade").update();
        }
        expectWhole(id);
    }
}
