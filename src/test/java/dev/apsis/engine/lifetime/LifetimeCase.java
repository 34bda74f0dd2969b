package dev.apsis.engine.lifetime;

import dev.apsis.cases.Cases;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.environment.time.Epoch;
import dev.apsis.jobs.request.LifetimeRequest;
import dev.apsis.jobs.request.RequestReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A request for a lifetime, with the days that Orekit's numerical propagator gives for it. */
public record LifetimeCase(String name, ObjectNode request, double expectedDays) {
    static final Path FOLDER = Path.of("src", "test", "resources", "lifetimes");

    /** The four cases of the benchmark. */
    public static List<LifetimeCase> named() {
        return Stream.of("station", "eccentric", "sun-synchronous", "steady")
                .map(name -> of(name, JsonMapper.shared().readTree(FOLDER.resolve(name + ".json"))))
                .toList();
    }

    /** The cases of a file that {@link LifetimeStudy} wrote, one to a line. */
    static List<LifetimeCase> listed(String file) {
        return JsonMapper.shared()
                .readTree(FOLDER.resolve(file))
                .valueStream()
                .map(json -> of(json.get("about").stringValue(), json))
                .toList();
    }

    private static LifetimeCase of(String name, JsonNode json) {
        return new LifetimeCase(
                name,
                (ObjectNode) json.get("request"),
                json.at("/expected/days").doubleValue());
    }

    /** A request, resolved once. */
    public record Resolved(Problem problem, WeatherScenarios weather, Epoch epoch) {
        public Lifetime estimate() {
            return LifetimeEstimator.estimate(problem, weather, Monitor.NONE);
        }
    }

    public Resolved resolve() {
        return resolve(request);
    }

    public static Resolved resolve(JsonNode request) {
        return resolve(Cases.reader(), request);
    }

    static Resolved resolve(RequestReader reader, JsonNode request) {
        LifetimeRequest read = reader.lifetime(request);
        return new Resolved(
                read.scenario().problem(),
                read.weather(),
                read.scenario().presentation().epoch());
    }

    /** Infinite past the horizon. */
    public static double days(Reentry reentry) {
        return reentry == null ? Double.POSITIVE_INFINITY : reentry.seconds() / Constants.DAY_S;
    }

    @Override
    public String toString() {
        return name;
    }
}
