package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.lifetime.WeatherScenarios;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Reads a lifetime request. */
final class LifetimeReader {
    static final Warning COVARIANCE_IGNORED = ScenarioReader.ignored("initialState.covariance is ignored by a single"
            + " lifetime. To see what it does, draw a Monte Carlo batch of the kind \"lifetime\".");

    private static final double CENTURY_S = 36_525 * Constants.DAY_S;
    private static final double LONGEST_HORIZON_S = 10 * CENTURY_S;
    private static final JsonNode ZONAL_FIELD = JsonMapper.shared().readTree("""
            {"gravity": {"model": "egm96", "degree": 6, "order": 0}, "thirdBodies": ["sun", "moon"]}""");

    private LifetimeReader() {}

    /** Null if the request adds to the faults. */
    static @Nullable LifetimeRequest read(ReadingContext context, JsonNode body, String pointer, Faults faults) {
        int before = faults.count();
        PhysicalData data = context.data();
        Fields request = new Fields(body, pointer, faults)
                .allow("name", "initialState", "forces", "stopAltitudeKm", "horizon", "duration", "endEpoch");
        request.forbid("A lifetime runs until re-entry. To limit it, give horizon.", "duration", "endEpoch");
        String name = request.has("name") ? request.text("name", ScenarioReader.MAX_NAME_LENGTH) : null;
        Fields given = request.requiredObject("initialState");
        InitialState start = new InitialState(given, data);
        if (!start.center().hasGround()) {
            given.fault("center", "A lifetime is that of an orbit about the Earth.");
            return null;
        }
        GivenSpan span = GivenSpan.of(0, start.epoch() == null ? Double.NaN : horizon(request), "horizon");
        JobData job = ScenarioReader.jobData(request, start, span, data);

        List<Warning> warnings = new ArrayList<>();
        start.meanElementsWarning(0).ifPresent(warnings::add);
        Fields fields = ForcesReader.open(request, withDefaults(request.raw("forces")));
        if (!fields.has("drag")) {
            fields.fault("drag", "Is required: give at least {\"areaToMassM2Kg\": ...}, or {\"fromTle\": true}.");
        }
        ForcesReader reader = new ForcesReader(data, job, start, warnings);
        Gravity gravity = reader.gravity(fields);
        Forces forces = reader.read(fields, gravity);
        double stopAltitude =
                request.number("stopAltitudeKm", ScenarioReader.ALTITUDE_KM, ScenarioReader.REENTRY_ALTITUDE_KM);
        State state = start.resolve(job, gravity == null ? Gravity.EARTH_MU : gravity.mu(), stopAltitude, warnings);
        if (state != null && gravity != null && !new Conic(state, gravity.mu()).bound()) {
            given.fault("The orbit escapes from the Earth, and so has no lifetime. Follow it with a propagation.");
        }
        Epoch epoch = start.epoch();
        if (state == null || forces == null || epoch == null || faults.count() > before) {
            return null;
        }
        WeatherScenarios weather = request.attempt("horizon", () -> job.lifetimeScenarios(forces));
        if (weather == null) {
            return null;
        }
        if (start.covariance() != null) {
            warnings.add(COVARIANCE_IGNORED);
        }
        // The orbit may be down long before the horizon, so the data are judged at the epoch alone.
        JobData atEpoch = data.forSpan(epoch, 0);
        atEpoch.useTimeScale(start.timeScale());
        atEpoch.useFrame(start.frame());
        warnings.addAll(atEpoch.warnings());
        Problem problem = new Problem(state, Center.EARTH, span.last(), forces, weather.mean(), stopAltitude);
        Scenario scenario = new Scenario(
                name != null ? name : start.identity().objectName(),
                start.identity(),
                Mission.of(problem),
                OutputTimes.ends(span.last()),
                false,
                start.covariance(),
                false,
                start.presentation(start.resultFrame(), start.units(), problem.mu()),
                Stream.concat(warnings.stream(), job.warnings().stream().filter(LifetimeReader::holdsAtAnyDate))
                        .toList(),
                Stream.concat(job.files().stream(), atEpoch.files().stream())
                        .distinct()
                        .toList());
        return new LifetimeRequest(scenario, weather, request.echo().toString());
    }

    private static boolean holdsAtAnyDate(Warning warning) {
        return warning.code().equals("input-ignored");
    }

    private static double horizon(Fields request) {
        if (!request.has("horizon")) {
            request.echo().put("horizon", "P36525D");
            return CENTURY_S;
        }
        double horizon = request.seconds("horizon");
        if (horizon <= 0 || horizon > LONGEST_HORIZON_S) {
            request.fault("horizon", "Must be greater than 0, and 1000 years (P365250D) at most.");
            return Double.NaN;
        }
        return horizon;
    }

    /** Forces that name no gravity get the zonal field, and the Sun and the Moon unless they name third bodies. */
    private static JsonNode withDefaults(JsonNode forces) {
        if (forces.hasNonNull("gravity") || !(forces.isObject() || forces.isMissingNode() || forces.isNull())) {
            return forces;
        }
        ObjectNode filled = (ObjectNode) ZONAL_FIELD.deepCopy();
        forces.forEachEntry((name, value) -> {
            if (!value.isNull()) {
                filled.set(name, value);
            }
        });
        return filled;
    }
}
