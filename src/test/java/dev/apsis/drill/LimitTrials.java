package dev.apsis.drill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.apsis.testing.Api;
import dev.apsis.testing.Folder;
import dev.apsis.testing.Node;
import dev.apsis.testing.Orbits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Tries each default limit just under and far over, on a node with a 256 MB heap, and prints a Markdown table. */
public final class LimitTrials {
    private static final int MB = 1 << 20;

    private final Api api;
    private final List<String> accepted = new ArrayList<>();
    private boolean passed = true;

    private LimitTrials(Api api) {
        this.api = api;
    }

    public static void main(String[] args) {
        boolean passed;
        try (Folder folder = new Folder();
                Node node = new Node(folder.path(), List.of("-Xmx256m"), Map.of("APSIS_WORKERS", "0"))) {
            LimitTrials trials = new LimitTrials(node.api().unchecked());
            System.out.println("| Trial | Status | Seconds |\n| --- | --- | --- |");
            trials.missions();
            trials.bodies();
            trials.counts();
            passed = trials.passed && !node.log().contains("OutOfMemoryError");
        }
        try (Folder folder = new Folder();
                Node node = new Node(folder.path(), List.of("-Xmx256m"), Map.of("APSIS_MAX_STORAGE", "200MB"))) {
            LimitTrials trials = new LimitTrials(node.api().unchecked());
            trials.results();
            passed &= trials.passed && !node.log().contains("OutOfMemoryError");
        }
        System.out.println(passed ? "All as expected" : "FAILED");
        System.exit(passed ? 0 : 1);
    }

    private void bodies() {
        ObjectNode epochs = Orbits.oneOrbit().put("duration", 200_000);
        ArrayNode list = epochs.putObject("output").putArray("epochs");
        IntStream.range(0, 182_000)
                .forEach(i -> list.add(
                        Instant.parse("2024-03-01T00:00:00Z").plusSeconds(i).toString()));
        trial("JSON, 4 MB of epochs", 202, "propagations", epochs);
        byte[] huge = new byte[400 * MB];
        trial("JSON, 400 MB", 413, () -> api.post("propagations", null, huge));
        trial("JSON, 400 MB chunked", 413, () -> api.postChunked("propagations", null, huge));
        trial(
                "JSON, 4 MB of empty objects",
                413,
                "propagations",
                "{\"name\": [" + "{},".repeat(4 * MB / 3 - 10) + "{}]}");
        trial("Nesting, 32 levels", 422, "propagations", "{\"name\":" + "[".repeat(31) + "]".repeat(31) + "}");
        trial("Nesting, 1,000,000 levels", 413, "propagations", "{\"name\":" + "[".repeat(MB));
        byte[] file = table(50_000, 32 * MB);
        trial("File, 32 MB and 50,000 states, parsed", 200, () -> api.post("states/parse", null, file));
        trial(
                "The same, four at once",
                200,
                () -> Stream.generate(() -> CompletableFuture.supplyAsync(
                                () -> api.post("states/parse", null, file), task -> new Thread(task).start()))
                        .limit(4)
                        .toList()
                        .stream()
                        .map(CompletableFuture::join)
                        .max(Comparator.comparing(Api.Answer::status))
                        .orElseThrow());
        trial("File, 400 MB chunked", 413, () -> api.postChunked("states/parse", null, huge));
        byte[] form = Api.multipart(huge, "{}");
        trial("Multipart, 400 MB chunked", 413, () -> api.postChunked("batches", Api.multipartType(), form));
        byte[] blank = "\n".repeat(32 * MB).getBytes(UTF_8);
        trial("File, 32 MB of empty lines", 400, () -> api.post("states/parse", null, blank));
        trial(
                "Batch, one request of 32 MB",
                413,
                "batches",
                "{\"requests\": [{\"name\": [" + "{},".repeat(32 * MB / 3 - 20) + "{}]}]}");
    }

    /** Leaves the queue empty, as {@link #counts} needs it. */
    private void missions() {
        trial("Entries in events, 64", 202, "propagations", events(64, 5700));
        trial("Entries in events, 100,000", 413, "propagations", events(100_000, 5700));
        trial("Manoeuvres, 10,000", 202, "propagations", impulses(10_000));
        trial("Manoeuvres, 50,000", 413, "propagations", impulses(50_000));
        trial("Monte Carlo, 50,000 samples", 202, "batches", monteCarlo(50_000));
        trial("Monte Carlo, 2,000,000,000 samples", 413, "batches", monteCarlo(2_000_000_000));
        byte[] damaged = new String(table(50_000, 0), UTF_8)
                .replace("0,0,0,0,7.5", "0,?,0,0,7.5")
                .getBytes(UTF_8);
        trial(
                "Batch, 50,000 states of which 5,000 are skipped",
                202,
                () -> api.upload("batches?skipInvalid=true", damaged, "{\"duration\": 60}"));
        accepted.forEach(path -> api.delete(path).expect(204));
    }

    /** The limits that show only once jobs have run. */
    private void results() {
        // Each entry finds two nodes a revolution.
        double revolution = 2 * Math.PI * Math.sqrt(Math.pow(Orbits.RADIUS_KM, 3) / Orbits.MU);
        trial("Events, 998,400, run", 200, () -> eventsOf(events(64, 7800 * revolution)));
        trial("Events, 12,800,000, run and cut to the limit", 200, () -> eventsOf(events(64, 100_000 * revolution)));
        trial("Manoeuvres, 10,000, run", 200, () -> download(impulses(10_000), "/ephemeris"));
        trial("Storage, under 200 MB", 200, () -> download(Orbits.circle(4_000_000, 1), "/ephemeris?every=100000"));
        trial("Storage, past 200 MB", 429, "propagations", Orbits.oneOrbit());
    }

    private Api.Answer eventsOf(ObjectNode request) {
        return download(request, "/events?format=csv");
    }

    private Api.Answer download(ObjectNode request, String part) {
        Api.Answer submitted = api.post("propagations", request);
        if (submitted.status() != 202) {
            return submitted;
        }
        api.ended(submitted.id());
        return api.get("jobs/" + submitted.id() + part);
    }

    private static ObjectNode events(int entries, double durationS) {
        ObjectNode request =
                Orbits.circle(durationS, durationS).put("accuracyM", 1000).put("method", "ks");
        double speed = Math.sqrt(Orbits.MU / Orbits.RADIUS_KM);
        request.withObject("initialState")
                .putArray("velocity")
                .add(0)
                .add(0.6 * speed)
                .add(0.8 * speed);
        ArrayNode events = request.putArray("events");
        IntStream.range(0, entries)
                .forEach(i -> events.addObject().put("type", "node").put("name", "n" + i));
        return request;
    }

    private static ObjectNode impulses(int count) {
        ObjectNode request = Orbits.circle(60.0 * (count + 1), 6000).put("accuracyM", 1);
        ArrayNode maneuvers = request.putArray("maneuvers");
        IntStream.rangeClosed(1, count)
                .forEach(i -> maneuvers
                        .addObject()
                        .put("seconds", 60 * i)
                        .put("frame", "VNB")
                        .putArray("deltaVMS")
                        .add(0.01)
                        .add(0)
                        .add(0));
        return request;
    }

    private static ObjectNode monteCarlo(int samples) {
        ObjectNode request = Orbits.oneOrbit();
        request.withObject("initialState").set("covariance", Orbits.json("{\"sigmas\": [1, 1, 1, 1e-3, 1e-3, 1e-3]}"));
        return Orbits.json("{}").put("samples", samples).put("seed", 1).set("request", request);
    }

    private void counts() {
        trial("Rows, 10,000,000", 202, "propagations", Orbits.circle(9_999_999, 1));
        trial("Rows, 10^12", 413, "propagations", Orbits.circle(1e6, 1e-6));
        trial("Comparison, 64 runs", 202, "comparisons", comparison(64));
        trial("Comparison, 100,000 runs", 413, "comparisons", comparison(100_000));
        byte[] tooMany = table(600_000, 0);
        trial("Batch, file of 600,000 states", 413, () -> api.upload("batches", tooMany, "{\"duration\": 60}"));
        trial("Batch, 10,000,000 requests", 413, "batches", "{\"requests\": [" + "{},".repeat(10_000_000) + "{}]}");
        byte[] file = table(50_000, 32 * MB);
        trial("Batch, file of 32 MB and 50,000 states", 202, () -> api.upload("batches", file, "{\"duration\": 60}"));
        int room = 50_000 - 3;
        String request = Orbits.oneOrbit().toString();
        String padded = request + " ".repeat(32 * MB / 50_000 - request.length() - 1);
        trial(
                "Batch, JSON of 32 MB, to 100,000 unfinished jobs",
                202,
                "batches",
                "{\"requests\": [" + String.join(",", Collections.nCopies(room, padded)) + "]}");
        trial("One more job", 429, "propagations", Orbits.oneOrbit());
        trial("50,000 more jobs", 429, "batches", Orbits.batch(50_000, Orbits.oneOrbit()));
        trial("The list, 1000 jobs", 200, () -> api.get("jobs?limit=1000"));
    }

    private static ObjectNode comparison(int runs) {
        ObjectNode request = Orbits.oneOrbit();
        request.putArray("methods").add("ks");
        IntStream.rangeClosed(1, runs).forEach(request.putArray("accuraciesM")::add);
        return request;
    }

    /** A CSV of states, padded to just under a size by a column of remarks. */
    private static byte[] table(int states, int bytes) {
        StringBuilder text = new StringBuilder("name,epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s,remark\n");
        for (int i = 0; i < states; i++) {
            String row = "s" + i + ",2024-03-01," + (7000 + i % 1000) + ",0,0,0,7.5,0,";
            text.append(row)
                    .append("x".repeat(Math.max(1, bytes / states - row.length() - 1)))
                    .append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }

    private void trial(String name, int expected, String route, Object json) {
        byte[] body = json.toString().getBytes(UTF_8);
        trial(name, expected, () -> api.post(route, null, body));
    }

    private void trial(String name, int expected, Supplier<Api.Answer> call) {
        long start = System.nanoTime();
        Api.Answer answer = call.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        passed &= answer.status() == expected;
        if (answer.status() == 202) {
            accepted.add(answer.header("Location"));
        }
        String note = answer.status() == expected
                ? ""
                : ", not " + expected + ": " + answer.json().path("detail");
        System.out.printf(Locale.ROOT, "| %s | %d%s | %.2f |%n", name, answer.status(), note, seconds);
    }
}
