package dev.apsis.api;

import static dev.apsis.api.Missions.json;
import static dev.apsis.api.Missions.propagate;
import static dev.apsis.api.Missions.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import dev.apsis.testing.Orbits;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the time scales and the data files do to a whole job. */
class PhysicalDataApiTest {
    @Test
    void epochsAboutTheSunComeBackAsTheyWereAskedAndItsSecondsAreTdbs() {
        JsonNode job = propagate((ObjectNode) Orbits.json("""
                {"initialState": {"epoch": "2020-01-01", "timeScale": "TDB", "center": "sun", "units": "au",
                                  "position": [2.5, 0, 0], "velocity": [0, 0.0105, 0.002]},
                 "endEpoch": "2030-01-01", "forces": {},
                 "output": {"epochs": ["2021-01-01", "2029-04-01T00:00:00.1"]}}"""));
        JsonNode ephemeris = json(job, "ephemeris");
        assertThat(ephemeris.findValuesAsString("epoch"))
                .contains("2021-01-01T00:00:00.000000000", "2029-04-01T00:00:00.100000000");
        assertThat(ephemeris.findValues("seconds"))
                .extracting(JsonNode::asDouble)
                .contains(366 * 86_400.0);
        assertThat(job.at("/result/finalState/epoch").asString()).isEqualTo("2030-01-01T00:00:00.000000000");
    }

    /** Taken as measured, the two flares made this satellite lose 125 km and 10 m. Its neighbours lose 0.2 to 0.3 km. */
    @ParameterizedTest
    @CsvSource({"2011-03-07, false", "2011-03-08, true", "2011-03-09, false", "2005-09-10, true"})
    void theDayAfterAFlareTakesAsMuchOfAnOrbitAsAnyOther(String epoch, boolean flare) {
        ObjectNode request = (ObjectNode) Orbits.json("""
                {"initialState": {"epoch": "%s", "elements": {"semiMajorAxis": 6778.137, "eccentricity": 0.001,
                     "inclinationDeg": 97, "raanDeg": 30, "argPeriapsisDeg": 60, "meanAnomalyDeg": 20}},
                 "duration": "P1D", "accuracyM": 100, "forces": {"drag": {"areaToMassM2Kg": 0.01}}}""".formatted(epoch));
        JsonNode job = propagate(request);
        double r = Vec3.of(vector(job.at("/result/finalState/position")), 0).norm();
        double v = Vec3.of(vector(job.at("/result/finalState/velocity")), 0).norm();
        assertThat(6778.137 - 1 / (2 / r - v * v / Gravity.EARTH_MU)).isBetween(0.1, 0.35);
        // The bundled record holds the flares. A file in APSIS_DATA_DIR may be one whose publisher has replaced them.
        List<Warning> warnings = new RequestReader(PhysicalData.bundled(), RequestLimits.DEFAULT)
                .propagation(request)
                .scenario()
                .warnings();
        assertThat(warnings.stream().anyMatch(warning -> warning.code().equals("space-weather-flare")))
                .isEqualTo(flare);
    }
}
