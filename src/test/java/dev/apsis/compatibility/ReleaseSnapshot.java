package dev.apsis.compatibility;

import dev.apsis.database.Address;
import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestDatabase;
import dev.apsis.testing.TestService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes this version's guard: a database with work of every kind, finished and queued, and the answers that it gave. */
final class ReleaseSnapshot {
    private static final String KEY = "Idempotency-Key";

    private static final String MISSION = """
            {"name": "mission", "duration": 6000, "massKg": 500, "output": {"step": 1500, "transitionMatrix": true},
             "initialState": {"epoch": "2024-03-01T00:00:00", "position": [6878, 0, 0], "velocity": [0, 4.73, 5.97],
                              "covariance": {"frame": "RTN", "sigmas": [0.01, 0.05, 0.02, 1e-5, 1e-5, 1e-5]}},
             "events": [{"type": "apsis"}, {"type": "eclipse"},
                        {"type": "pass", "name": "Gulf", "station": {"latitudeDeg": 10, "longitudeDeg": -150, "heightM": 0}}],
             "maneuvers": [{"seconds": 1000, "frame": "VNB", "deltaVMS": [20, 5, 0], "ispS": 300},
                           {"seconds": 4000, "duration": 600, "frame": "RTN", "thrustN": [0, 10, 0], "ispS": 220}]}""";

    private static final String LIFETIME = """
            {"initialState": {"epoch": "2024-03-01T00:00:00", "position": [6620, 0, 0], "velocity": [0, 4.82, 6.08]},
             "forces": {"drag": {"areaToMassM2Kg": 0.01}}}""";

    private ReleaseSnapshot() {}

    static void write(Path file) throws Exception {
        Address database = TestDatabase.create();
        ObjectNode answers = Orbits.json("{}");
        ObjectNode comparison = Orbits.circle(600, 200).without("method");
        comparison.putArray("methods").add("ks").add("cowell");
        String reference;
        try (TestService service = new TestService(database, "apsis.max-run-time=5s")) {
            Api api = service.api();
            reference = api.finish("propagations", Orbits.circle(600, 100).put("name", "=Ørsted"))
                    .get("id")
                    .asString();
            List<String> paths = missionWork(api);
            paths.addAll(finishedWork(api, comparison, reference));
            for (String path : paths) {
                Api.Answer answer = api.get(path).expect(200);
                answers.set(path, path.contains("format=") ? answers.stringNode(answer.text()) : answer.json());
            }
        }
        ObjectNode queued = Orbits.json("{}");
        try (TestService service = new TestService(database, "apsis.workers=0")) {
            Api api = service.api();
            comparison.putObject("reference").put("job", reference);
            queued.put(
                            "propagation",
                            api.with(KEY, "kept")
                                    .post("propagations", Orbits.circle(3000, 1000))
                                    .id())
                    .put("comparison", api.post("comparisons", comparison).id())
                    .put(
                            "batch",
                            api.post("batches", Orbits.batch(2, Orbits.oneOrbit()))
                                    .id());
            ArrayNode missions = queued.putArray("missions")
                    .add(api.post("propagations", MISSION).expect(202).id())
                    .add(api.post("lifetimes", LIFETIME).expect(202).id());
            String samples = api.post("batches", monteCarlo()).expect(202).id();
            api.get("jobs?batch=" + samples).json().get("jobs").forEach(job -> missions.add(job.get("id")));
        }
        Files.writeString(
                file, DatabaseDump.take(database).set("queued", queued).set("answers", answers) + "\n");
    }

    private static ObjectNode monteCarlo() {
        return Orbits.json("{}")
                .put("samples", 3)
                .put("seed", 7)
                .set("request", Orbits.json(MISSION).without(List.of("output", "maneuvers")));
    }

    /** Makes jobs with events, manoeuvres, a covariance and a lifetime, and returns the paths of all that they serve. */
    private static List<String> missionWork(Api api) {
        List<String> paths = new ArrayList<>();
        String mission = api.finish("propagations", MISSION).get("id").asString();
        Stream.of("", "/events", "/events?format=csv", "/covariance", "/covariance?format=csv", "/ephemeris?format=oem")
                .forEach(part -> paths.add("jobs/" + mission + part));
        String lifetime = api.finish("lifetimes", LIFETIME).get("id").asString();
        Stream.of("", "/decay", "/decay?format=csv").forEach(part -> paths.add("jobs/" + lifetime + part));
        String samples = api.post("batches?wait=60", monteCarlo()).expect(202).id();
        Stream.of("", "/statistics", "/events").forEach(part -> paths.add("batches/" + samples + part));
        ObjectNode lifetimes = Orbits.batch(1, Orbits.json(LIFETIME)).put("kind", "lifetime");
        lifetimes.withArray("requests").addObject();
        String batch = api.post("batches?wait=60&skipInvalid=true", lifetimes)
                .expect(202)
                .id();
        Stream.of("", "/final-states", "/final-states?format=csv")
                .forEach(part -> paths.add("batches/" + batch + part));
        return paths;
    }

    /** Makes propagations, a comparison and a batch, with each final status, and returns the paths of all that they serve. */
    private static List<String> finishedWork(Api api, ObjectNode comparison, String forward) {
        ObjectNode backward =
                Orbits.oneOrbit().put("duration", -300).set("output", Orbits.json("{\"step\": 100, \"units\": \"m\"}"));
        backward.withObject("initialState").put("timeScale", "TT");
        List<String> paths = new ArrayList<>();
        for (String id :
                List.of(forward, api.finish("propagations", backward).get("id").asString())) {
            Stream.of("", "/ephemeris", "/ephemeris?format=csv", "/ephemeris?format=oem")
                    .forEach(part -> paths.add("jobs/" + id + part));
        }
        String compared = api.finish("comparisons", comparison).get("id").asString();
        Stream.of("", "/report", "/report?format=csv", "/ephemeris?run=ks")
                .forEach(part -> paths.add("jobs/" + compared + part));
        String batch = api.post("batches?wait=60", Orbits.batch(2, Orbits.circle(60, 60)))
                .id();
        Stream.of("", "/final-states", "/final-states?format=csv")
                .forEach(part -> paths.add("batches/" + batch + part));
        paths.add("jobs/" + api.post("propagations?wait=60", Orbits.endless()).id());
        paths.add("jobs/"
                + api.post("jobs/" + api.post("propagations", Orbits.endless()).id() + "/cancel")
                        .id());
        return paths;
    }
}
