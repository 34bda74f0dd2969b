package dev.apsis.database;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * A durable PostgreSQL server in the service's home folder. It starts in the background, and again if it dies.
 *
 * <p>Zonky's defaults are made for tests: no fsync, no password, and the data deleted on close. Each is reversed here.
 */
public final class EmbeddedDatabase implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);

    /** Long enough to replay the log after a crash. */
    private static final Duration STARTUP_WAIT = Duration.ofMinutes(2);

    /** A restart that has failed is tried again after this. One that is still replaying its log is left to go on. */
    private static final Duration RESTART_WAIT = Duration.ofSeconds(10);

    private final ServerFolder folder;
    private final ScheduledExecutorService keeper =
            Executors.newSingleThreadScheduledExecutor(new CustomizableThreadFactory("postgres-"));
    private final CompletableFuture<Address> address;
    private @Nullable EmbeddedPostgres server;

    /** Set while restarts fail, as they do on a full disk, so that the log tells of it once. */
    private boolean staysDown;

    /**
     * Claims the home folder and begins to start its server.
     *
     * @param port a loopback port, or 0 for any that is free
     */
    public EmbeddedDatabase(Path home, int port) {
        folder = ServerFolder.claim(home);
        address = CompletableFuture.supplyAsync(() -> start(port, STARTUP_WAIT), keeper);
        keeper.scheduleWithFixedDelay(this::restartIfDead, 2, 2, TimeUnit.SECONDS);
    }

    /** Waits until the server accepts connections. */
    public Address address() {
        try {
            return address.join();
        } catch (CompletionException e) {
            throw new StartupRefusal(
                    "The embedded PostgreSQL did not start: " + e.getCause(),
                    "Read " + folder.log() + ", or name another server in SPRING_DATASOURCE_URL. As root the embedded"
                            + " server needs a working 'unshare -U': run Apsis as an ordinary user.");
        }
    }

    private Address start(int port, Duration patience) {
        try {
            folder.stopOrphan();
            String password = folder.prepare();
            Redirect log = Redirect.appendTo(folder.log().toFile());
            server = EmbeddedPostgres.builder()
                    // Zonky remembers where it unpacked each resolver's files, so each home needs its own resolver.
                    .setPgBinaryResolver(DefaultPostgresBinaryResolver.INSTANCE::getPgBinary)
                    .setOverrideWorkingDirectory(folder.binaries().toFile())
                    .setDataDirectory(folder.data())
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setPort(port)
                    .setPGStartupWait(patience)
                    .setOutputRedirector(log)
                    .setErrorRedirector(log)
                    // Zonky hands its "locale" settings to initdb as options, whatever they are.
                    .setLocaleConfig("locale", "C")
                    .setLocaleConfig("auth", "scram-sha-256")
                    .setLocaleConfig("pwfile", folder.passwordFile().toString())
                    .setConnectConfig("password", password)
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setServerConfig("unix_socket_directories", "")
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("log_checkpoints", "off")
                    .start();
            folder.markInitialised();
            LOG.info("Embedded PostgreSQL is on 127.0.0.1:{}, with its data in {}", server.getPort(), folder.data());
            return new Address("jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres", "postgres", password);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void restartIfDead() {
        try {
            if (server != null && folder.server().isEmpty()) {
                if (!staysDown) {
                    LOG.warn("The embedded PostgreSQL has stopped; starting it again");
                }
                server.close();
                start(server.getPort(), RESTART_WAIT);
            }
            staysDown = false;
        } catch (IOException | RuntimeException e) {
            if (!staysDown) {
                LOG.error("The embedded PostgreSQL is not back yet ({}); see {}", e.getMessage(), folder.log());
            }
            staysDown = true;
        }
    }

    /** Stops the server, once any start in progress has ended, and gives up the folder. */
    @Override
    public synchronized void close() {
        if (keeper.isShutdown()) {
            return;
        }
        CompletableFuture<Void> stopped = CompletableFuture.runAsync(this::stop, keeper);
        keeper.shutdown();
        stopped.join();
    }

    private void stop() {
        try (folder) {
            if (server != null) {
                server.close();
            }
            folder.stopOrphan();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
