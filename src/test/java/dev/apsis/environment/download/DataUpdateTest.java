package dev.apsis.environment.download;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.apsis.environment.DataFiles;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.planets.Kernels;
import dev.apsis.environment.time.TimeScale;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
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
    private volatile String login = "";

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
    void theNextAddressIsTriedWhenOneFailsAndMayServeAnotherLayout() throws IOException {
        serve("page", "<html>Down for maintenance</html>");
        serve(
                "iers",
                DataFiles.leapSecondsTo2028()
                        .replaceAll(
                                "(?m)^ *(\\d+) .*JD 24(\\d+)\\.5 +TAI-UTC= *(\\d+)\\.0 .*",
                                "    $2.0    1  1 $1    $3"));
        served.put("de440.bsp", Kernels.spk(ByteOrder.LITTLE_ENDIAN, "DE-0440LE-0440", ""));
        point("LEAP_SECONDS", "absent", "page", "iers");
        point("EPHEMERIS", "cut/EPHEMERIS", "de440.bsp");
        assertThat(update("--de440")).isZero();
        assertThat(saved()).containsKeys("tai-utc.dat", "planets.bsp");
        PhysicalData data = new PhysicalData(home, null);
        assertThat(data.leapSeconds().describe().description()).isEqualTo("TAI - UTC is 38 s since 2028-01-01");
        assertThat(data.ephemerides().get(0).span()).startsWith("DE440");
    }

    @Test
    void httpsGoesThroughTheProxyThatTheEnvironmentNamesUnlessItsHostIsExempt() throws Exception {
        String target = "127.0.0.1:" + server.getAddress().getPort();
        try (ServerSocket proxy = new ServerSocket(0, 1, server.getAddress().getAddress())) {
            proxy.setSoTimeout(20_000);
            CompletableFuture<String> asked = CompletableFuture.supplyAsync(() -> refuseOne(proxy));
            settings.put("HTTPS_PROXY", "http://user:secret@127.0.0.1:" + proxy.getLocalPort());
            settings.put("APSIS_SPACE_WEATHER_URL", "https://" + target + "/SPACE_WEATHER");
            assertThat(update()).isEqualTo(1);
            assertThat(asked.get()).startsWith("CONNECT " + target);
            assertThat(printed.toString(StandardCharsets.UTF_8))
                    .contains("through the proxy", "2 updated")
                    .doesNotContain("secret");
            settings.put("http_proxy", "127.0.0.1:" + proxy.getLocalPort());
            settings.put("NO_PROXY", "localhost, 127.0.0.1");
            point("SPACE_WEATHER", "SPACE_WEATHER");
            assertThat(update()).isZero();
        }
    }

    /** The test's server stands for the proxy too, and asks for a password. */
    @Test
    void aProxyIsGivenThePasswordInItsAddress() {
        String proxy = "@127.0.0.1:" + server.getAddress().getPort();
        login = "Basic " + Base64.getEncoder().encodeToString("user:p@ss".getBytes(StandardCharsets.US_ASCII));
        settings.put("HTTP_PROXY", "http://user:wrong" + proxy);
        assertThat(update()).isEqualTo(1);
        settings.put("HTTP_PROXY", "http://user:p%40ss" + proxy);
        assertThat(update()).isZero();
    }

    /** Answers one request with 502, and returns its first line. */
    private static String refuseOne(ServerSocket proxy) {
        try (Socket client = proxy.accept()) {
            List<String> lines = new BufferedReader(
                            new InputStreamReader(client.getInputStream(), StandardCharsets.US_ASCII))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .toList();
            client.getOutputStream().write("HTTP/1.1 502 Bad Gateway\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            return lines.get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
            if (!login.isEmpty() && !login.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
                exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"test\"");
                exchange.sendResponseHeaders(407, -1);
            } else if (path.startsWith("moved/") || path.equals("loop")) {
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

    private void point(String item, String... paths) {
        String start = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
        settings.put("APSIS_" + item + "_URL", start + String.join("," + start, paths));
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
