package dev.apsis.drill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.method.Method;
import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.springframework.util.DigestUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded work of every kind and method. Some is slow enough to be caught running, and some stores several chunks. */
final class Workload {
    private static final List<String> METHODS = Stream.concat(
                    Methods.all().stream().map(Method::name), Stream.of(Methods.AUTO))
            .toList();

    /** Their number has no factor in common with that of the methods, so each kind meets every method. */
    private enum Kind {
        PLAIN,
        EVENTS,
        MANEUVERS,
        COVARIANCE,
        MONTE_CARLO,
        LIFETIME,
        COMPARISON
    }

    private static final String EVENTS = """
            {"events": [{"type": "apsis"}, {"type": "node"}, {"type": "eclipse"},
                        {"type": "pass", "station": {"latitudeDeg": 20, "longitudeDeg": 15, "heightM": 0}}]}""";

    /** Both raise the orbit, so that none meets the ground. */
    private static final String MANEUVERS = """
            {"massKg": 500, "maneuvers": [{"seconds": 1000, "frame": "VNB", "deltaVMS": [20, 5, 0], "ispS": 300},
                {"seconds": 4000, "duration": 600, "frame": "RTN", "thrustN": [0, 10, 0], "ispS": 220}]}""";

    private static final String COVARIANCE = """
            {"frame": "RTN", "sigmas": [0.01, 0.05, 0.02, 1e-5, 1e-5, 1e-5]}""";

    /** What to post, and where. */
    record Submission(String route, ObjectNode body) {
        Api.Answer post(Api api) {
            return api.post(route, body);
        }
    }

    private Workload() {}

    /** Each job is named after its kind. */
    static Submission submission(int index) {
        Random random = new Random(new SplittableRandom(index).nextLong());
        Kind kind = Kind.values()[index % Kind.values().length];
        ObjectNode request = kind == Kind.LIFETIME ? lifetime(random) : propagation(index, kind, random);
        request.put("name", kind.name().toLowerCase(Locale.ROOT));
        return switch (kind) {
            case PLAIN -> new Submission("propagations", request);
            case EVENTS -> new Submission("propagations", request.setAll(Orbits.json(EVENTS)));
            case MANEUVERS -> new Submission("propagations", request.setAll(Orbits.json(MANEUVERS)));
            case COVARIANCE -> new Submission("propagations", withCovariance(request));
            case MONTE_CARLO -> {
                ObjectNode batch = Orbits.json("{}").put("samples", 3).put("seed", index);
                yield new Submission("batches", batch.set("request", withCovariance(request.without("output"))));
            }
            case LIFETIME -> new Submission("lifetimes", request);
            case COMPARISON -> {
                request.remove(List.of("method", "options", "verify"));
                request.putArray("methods").add("ks").add("cowell");
                yield new Submission("comparisons", request.setAll(Orbits.json(EVENTS)));
            }
        };
    }

    private static ObjectNode propagation(int index, Kind kind, Random random) {
        boolean slow = index % 5 < 2 && kind != Kind.COMPARISON;
        boolean backward = kind != Kind.MANEUVERS && random.nextBoolean();
        ObjectNode request = slow
                ? Orbits.laborious(1000 + random.nextInt(1000))
                : Orbits.oneOrbit().put("method", METHODS.get(index % METHODS.size()));
        request.put("duration", backward ? -9000 : 9000);
        request.set("initialState", state(random, 6900 + 2000 * random.nextDouble(), 0.3 * random.nextDouble()));
        request.putObject("output").put("step", index % 11 < 2 ? 2 : 180);
        return request;
    }

    private static ObjectNode lifetime(Random random) {
        ObjectNode request = Orbits.json("""
                {"forces": {"drag": {"areaToMassM2Kg": 0.01}}}""");
        return request.set("initialState", state(random, 6720 + 150 * random.nextDouble(), 0.002));
    }

    private static ObjectNode state(Random random, double periapsisKm, double eccentricity) {
        return Orbits.json(String.format(
                Locale.ROOT,
                """
                {"epoch": "2024-03-%02dT06:00:00", "elements": {"periapsisDistance": %f, "eccentricity": %f,
                 "inclinationDeg": %f, "raanDeg": 40, "argPeriapsisDeg": 70, "trueAnomalyDeg": %f}}""",
                1 + random.nextInt(9),
                periapsisKm,
                eccentricity,
                180 * random.nextDouble(),
                360 * random.nextDouble()));
    }

    private static ObjectNode withCovariance(ObjectNode request) {
        request.withObject("initialState").set("covariance", Orbits.json(COVARIANCE));
        return request;
    }

    /** A digest of all that the job or batch at a path has stored, its ids and its timing aside. */
    static String fingerprint(Api api, String path) {
        String stored =
                path.contains("/batches/") ? batch(api, path) : job(api, path.substring(path.lastIndexOf('/') + 1));
        return DigestUtils.md5DigestAsHex(stored.getBytes(UTF_8));
    }

    private static String batch(Api api, String path) {
        JsonNode batch = api.get(path).expect(200).json();
        StringBuilder stored = new StringBuilder();
        for (JsonNode member :
                api.get(batch.at("/links/jobs").asString()).json().get("jobs")) {
            stored.append(job(api, member.get("id").asString()));
        }
        return stored + api.get(path + "/statistics").expect(200).text();
    }

    private static String job(Api api, String id) {
        JsonNode job = api.ended(id);
        if (!job.get("status").asString().equals("succeeded")) {
            return job.get("status") + " " + job.get("error");
        }
        job.findParents("engineMs").forEach(cost -> ((ObjectNode) cost).remove("engineMs"));
        StringBuilder stored = new StringBuilder(job.get("result") + " " + job.get("warnings"));
        List<String> runs = job.at("/result/runs").findValuesAsString("label");
        for (String part : List.of("ephemeris", "events", "covariance", "decay")) {
            JsonNode link = job.get("links").get(part);
            for (String run : link == null ? List.<String>of() : runs.isEmpty() ? List.of("") : runs) {
                String query = "?format=csv" + (run.isEmpty() ? "" : "&run=" + run);
                stored.append(api.get(link.asString() + query).expect(200).text());
            }
        }
        return stored.toString();
    }
}
