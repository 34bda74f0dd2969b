package dev.apsis.testing;

import dev.apsis.database.Address;
import dev.apsis.database.EmbeddedDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * One real PostgreSQL server for all the tests in a JVM: a container where Docker is present, and the embedded server
 * where it is not or where -Dembedded is given.
 */
public final class TestDatabase {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static Address server;

    private TestDatabase() {}

    private static Address start() {
        if (System.getProperty("embedded") == null && hasDocker()) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:17");
            container.start();
            return new Address(container.getJdbcUrl(), container.getUsername(), container.getPassword());
        }
        Folder home = new Folder();
        EmbeddedDatabase database = new EmbeddedDatabase(home.path(), 0);
        // These handlers run after every service has been closed.
        SpringApplication.getShutdownHandlers().add(() -> {
            database.close();
            home.close();
        });
        return database.address();
    }

    /** Looks for a sign of Docker first, since Testcontainers takes seconds and logs errors to find that there is none. */
    private static boolean hasDocker() {
        Path home = Path.of(System.getProperty("user.home"));
        boolean sign = System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                Path.of("/var/run/docker.sock"),
                                home.resolve(".docker/run/docker.sock"),
                                home.resolve(".testcontainers.properties"))
                        .anyMatch(Files::exists);
        return sign && DockerClientFactory.instance().isDockerAvailable();
    }

    /** A new, empty database. */
    public static synchronized Address create() {
        server = server == null ? start() : server;
        return createOn(server, "test" + COUNT.incrementAndGet());
    }

    public static Address createOn(Address server, String name) {
        sql(server).sql("create database " + name).update();
        return new Address(
                server.url().replaceFirst("/\\w+(\\?.*)?$", "/" + name), server.username(), server.password());
    }

    /** Does what a failover does to the clients of the old primary: their sessions end, and new ones cannot write. */
    public static void setReadOnly(Address database, boolean readOnly) {
        String name = sql(database)
                .sql("select current_database()")
                .query(String.class)
                .single();
        sql(database)
                .sql("begin read write; alter database " + name + " set default_transaction_read_only = " + readOnly
                        + "; commit")
                .update();
        if (readOnly) {
            sql(database)
                    .sql(
                            "select pg_terminate_backend(pid) from pg_stat_activity where datname = ? and application_name like 'apsis%'")
                    .param(name)
                    .query()
                    .listOfRows();
        }
    }

    public static DataSource source(Address database) {
        return new DriverManagerDataSource(database.url(), database.username(), database.password());
    }

    public static JdbcClient sql(Address database) {
        return JdbcClient.create(source(database));
    }
}
