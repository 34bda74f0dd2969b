package dev.apsis.environment.download;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.apsis.environment.DataFiles;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every address is set to a server on loopback, which the test starts. */
class DataUpdateTest {
    private final Map<String, byte[]> served = new ConcurrentHashMap<>();
    private final Map<String, String> settings = new HashMap<>();
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private HttpServer server;

    @TempDir
    Path home;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        for (String item : List.of("LEAP_SECONDS", "EARTH_ORIENTATION", "SPACE_WEATHER", "GRAVITY", "EPHEMERIS")) {
            point(item, item);
        }
        serve("LEAP_SECONDS", DataFiles.leapSecondsTo2028());
        serve("EARTH_ORIENTATION", DataFiles.finals("2027-09-01", 100, 'I', 0.1));
        serve("SPACE_WEATHER", DataFiles.spaceWeather(true));
        ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzipped)) {
            out.write(DataFiles.gravity("EGM96", 40).getBytes(StandardCharsets.US_ASCII));
        }
        served.put("GRAVITY", gzipped.toByteArray());
        served.put("EPHEMERIS", DataFiles.bigEndianEphemeris(440));
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void theDailyFilesAreDownloadedWithProgressAndThenUsed() throws IOException {
        point("SPACE_WEATHER", "moved/SPACE_WEATHER");
        assertThat(update()).isZero();
        assertThat(saved()).containsOnlyKeys("tai-utc.dat", "finals2000A.all", "SW-All.txt");
        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("(100%)", "3 updated", "Restart");
        PhysicalData data = new PhysicalData(home, null);
        JobData job = data.forSpan(data.time().parse("2027-11-01", TimeScale.UTC), 86_400);
        job.useTimeScale(TimeScale.UTC);
        job.useFrame(Frame.ITRF);
        assertThat(job.warnings()).isEmpty();
    }

    @Test
    void aFullGravityModelAndALongEphemerisComeOnRequest() {
        assertThat(update("--gravity", "--de440")).isZero();
        PhysicalData data = new PhysicalData(home, null);
        assertThat(data.gravityModels()).containsEntry("egm96", 40);
        assertThat(data.inventory()).anyMatch(file -> file.description().equals("JPL DE440"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"absent", "page", "cut/", "half/", "loop"})
    void aFailedDownloadChangesNothing(String fault) throws IOException {
        update("--gravity", "--de440");
        Map<String, String> before = saved();
        serve("page", "<html>Down for maintenance</html>");
        for (String item : List.of("LEAP_SECONDS", "EARTH_ORIENTATION", "SPACE_WEATHER", "GRAVITY", "EPHEMERIS")) {
            point(item, fault.endsWith("/") ? fault + item : fault);
        }
        assertThat(update("--gravity", "--de440")).isEqualTo(1);
        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("0 updated", "5 failed");
        assertThat(saved()).isEqualTo(before);
    }

    @Test
    void anUnknownOptionDownloadsNothing() {
        assertThat(update("--all")).isEqualTo(2);
        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("--all", "Usage");
        assertThat(home).isEmptyDirectory();
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath().substring(1);
        String item = path.substring(path.indexOf('/') + 1);
        byte[] body = served.get(item);
        try (exchange) {
            if (path.startsWith("moved/") || path.equals("loop")) {
                exchange.getResponseHeaders().add("Location", "/" + item);
                exchange.sendResponseHeaders(302, -1);
            } else if (body == null) {
                exchange.sendResponseHeaders(404, -1);
            } else {
                int length = path.equals(item) ? body.length : body.length / 2;
                exchange.sendResponseHeaders(200, path.startsWith("cut/") ? body.length : length);
                exchange.getResponseBody().write(body, 0, length);
                exchange.getResponseBody().flush();
            }
        }
    }

    private void point(String item, String path) {
        settings.put(
                "APSIS_" + item + "_URL",
                "http://127.0.0.1:" + server.getAddress().getPort() + "/" + path);
    }

    private void serve(String path, String text) {
        served.put(path, text.getBytes(StandardCharsets.US_ASCII));
    }

    private int update(String... args) {
        printed.reset();
        return DataUpdate.run(List.of(args), home, settings, new PrintStream(printed, true, StandardCharsets.UTF_8));
    }

    private Map<String, String> saved() throws IOException {
        Map<String, String> contents = new HashMap<>();
        try (Stream<Path> files = Files.list(home.resolve("data"))) {
            for (Path file : files.toList()) {
                contents.put(file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }
}
