package dev.apsis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.apsis.database.Address;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged jar as a process of its own, on a free loopback port. */
public final class Node implements AutoCloseable {
    public static final Path JAR =
            Path.of(System.getProperty("jar", "target/apsis.jar")).toAbsolutePath();

    /** Options that trade the engine's top speed for a quicker start. */
    public static final List<String> QUICK = List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private static final Pattern READY = Pattern.compile("Apsis is ready at (http://[\\d.:]+)/");

    private final Process process;
    private final Path log;
    private volatile Api api;

    /** Returns at once. The settings are environment variables, and none is inherited. */
    public Node(Path folder, List<String> jvmOptions, Map<String, String> settings) {
        this(JAR, folder, jvmOptions, settings);
    }

    /** Runs another jar: an unpacked one, or an earlier release. */
    public Node(Path jar, Path folder, List<String> jvmOptions, Map<String, String> settings) {
        if (Files.notExists(jar)) {
            throw new IllegalStateException("Build the jar first: mvn -Dquick -DskipTests package");
        }
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(jvmOptions);
        command.addAll(List.of("-jar", jar.toString()));
        try {
            log = Files.createTempFile(folder, "node-", ".log");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().keySet().removeIf(name -> name.matches("(APSIS|SPRING|SERVER)_.*"));
            builder.environment()
                    .putAll(Map.of(
                            "SERVER_PORT",
                            "0",
                            "APSIS_HOME",
                            folder.resolve("home").toString()));
            builder.environment().putAll(settings);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The settings for an external database, and more as names and values in turn. */
    public static Map<String, String> on(Address database, String... more) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "SPRING_DATASOURCE_URL", database.url(),
                "SPRING_DATASOURCE_USERNAME", database.username(),
                "SPRING_DATASOURCE_PASSWORD", database.password()));
        for (int i = 0; i < more.length; i += 2) {
            settings.put(more[i], more[i + 1]);
        }
        return settings;
    }

    /** Waits until the node is ready. */
    public Api api() {
        if (api == null) {
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(Duration.ofMinutes(5))
                    .until(() -> !process.isAlive() || READY.matcher(log()).find());
            Matcher ready = READY.matcher(log());
            if (!ready.find()) {
                throw new IllegalStateException("The node did not start:\n" + log());
            }
            api = new Api(ready.group(1));
        }
        return api;
    }

    public boolean isReady() {
        return api != null && process.isAlive();
    }

    public long pid() {
        return process.pid();
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the process to end by itself, and gives its exit status. */
    public int exit() {
        return process.onExit().orTimeout(3, TimeUnit.MINUTES).join().exitValue();
    }

    /** kill -9. */
    public void kill() {
        process.destroyForcibly();
        exit();
    }

    /** Sends STOP or CONT. */
    public void signal(String name) {
        signal(process.pid(), name);
    }

    /** For a process that the test itself has started. */
    public static void signal(long pid, String name) {
        try {
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** SIGTERM, and kill -9 if that has not ended it in half a minute. */
    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
        kill();
    }
}
