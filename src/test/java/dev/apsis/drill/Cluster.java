package dev.apsis.drill;

import static org.awaitility.Awaitility.await;

import dev.apsis.database.EmbeddedDatabase;
import dev.apsis.testing.Api;
import dev.apsis.testing.Folder;
import dev.apsis.testing.Node;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Two nodes and a PostgreSQL server, each a process of this drill's own on loopback, and ways to hurt them. */
final class Cluster implements AutoCloseable {
    private final Folder folder = new Folder();
    private final EmbeddedDatabase server = new EmbeddedDatabase(folder.path(), 0);
    private final AtomicReferenceArray<Node> nodes = new AtomicReferenceArray<>(2);
    private final Map<String, String> settings;
    private final List<String> options = new ArrayList<>(Node.QUICK);
    private Path jar = Node.JAR;

    Cluster(Duration heartbeat) {
        settings = Node.on(server.address(), "APSIS_WORKERS", "2", "APSIS_HEARTBEAT", heartbeat.toMillis() + "ms");
    }

    /** Unpacks the jar and makes a class archive, as the Docker image does. It pays after a few starts. */
    void prepareQuickStarts() throws IOException {
        Path unpacked = folder.path().resolve("unpacked");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        new ProcessBuilder(
                        java,
                        "-Djarmode=tools",
                        "-jar",
                        jar.toString(),
                        "extract",
                        "--destination",
                        unpacked.toString())
                .inheritIO()
                .start()
                .onExit()
                .join();
        jar = unpacked.resolve(jar.getFileName());
        Path archive = unpacked.resolve("classes.jsa");
        List<String> recording = new ArrayList<>(options);
        recording.add("-XX:ArchiveClassesAtExit=" + archive);
        try (Node trial = new Node(jar, folder.path(), recording, settings)) {
            trial.api().finish("propagations", Orbits.oneOrbit());
            trial.signal("TERM");
            trial.exit();
        }
        sql().sql("delete from job").update();
        options.add("-XX:SharedArchiveFile=" + archive);
    }

    Node node(int index) {
        return nodes.get(index);
    }

    void start(int index) {
        nodes.set(index, new Node(jar, folder.path(), options, settings));
    }

    JdbcClient sql() {
        return TestDatabase.sql(server.address());
    }

    /** The running jobs whose tasks a node has picked. */
    List<String> heldBy(Node node) {
        return sql().sql("""
                        select task_instance from scheduled_tasks join job on id = task_instance::uuid
                        where picked_by like ? and status = 'running'""").param(node.pid() + "@%").query(String.class).list();
    }

    /** Calls whichever node answers, as a careful client would, until one gives something other than a 503. */
    Api.Answer persist(int first, Function<Api, Api.Answer> call) {
        AtomicInteger turn = new AtomicInteger(first);
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(5))
                .ignoreException(UncheckedIOException.class)
                .until(
                        () -> {
                            Node node = node(turn.getAndIncrement() % 2);
                            return node.isReady() ? call.apply(node.api()) : null;
                        },
                        answer -> answer != null && answer.status() != 503);
    }

    /** Ways to lose the database. */
    enum DatabaseFault {
        /** kill -9 of all its processes. Its keeper starts it again within seconds. */
        KILLED,
        /** SIGSTOP of all its processes, which to a client is a lost network. */
        FROZEN,
        READ_ONLY,
        /** A fast shutdown, after which its keeper starts it again. */
        STOPPED
    }

    /** Brings on a fault, and returns what ends it. */
    Runnable inflict(DatabaseFault fault) throws IOException {
        long pid = Long.parseLong(Files.readAllLines(folder.path().resolve("postgres/data/postmaster.pid"))
                .get(0));
        ProcessHandle postmaster = ProcessHandle.of(pid).orElseThrow();
        return switch (fault) {
            case KILLED -> {
                List<ProcessHandle> backends = postmaster.descendants().toList();
                postmaster.destroyForcibly();
                backends.forEach(ProcessHandle::destroyForcibly);
                yield () -> {};
            }
            case FROZEN -> {
                Node.signal(pid, "STOP");
                List<ProcessHandle> backends = postmaster.descendants().toList();
                backends.forEach(backend -> Node.signal(backend.pid(), "STOP"));
                yield () -> Stream.concat(backends.stream(), Stream.of(postmaster))
                        .forEach(process -> Node.signal(process.pid(), "CONT"));
            }
            case READ_ONLY -> {
                TestDatabase.setReadOnly(server.address(), true);
                yield () -> TestDatabase.setReadOnly(server.address(), false);
            }
            case STOPPED -> {
                Node.signal(pid, "INT");
                yield () -> {};
            }
        };
    }

    @Override
    public void close() {
        Stream.of(node(0), node(1)).filter(Objects::nonNull).forEach(Node::kill);
        server.close();
        folder.close();
    }
}
