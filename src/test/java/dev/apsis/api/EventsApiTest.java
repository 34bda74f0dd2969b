package dev.apsis.api;

import static dev.apsis.api.Missions.API;
import static dev.apsis.api.Missions.APOAPSIS_KM;
import static dev.apsis.api.Missions.PERIOD_S;
import static dev.apsis.api.Missions.column;
import static dev.apsis.api.Missions.download;
import static dev.apsis.api.Missions.ellipse;
import static dev.apsis.api.Missions.finishBatch;
import static dev.apsis.api.Missions.json;
import static dev.apsis.api.Missions.propagate;
import static dev.apsis.api.Missions.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestService;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** On the test ellipse an apsis and a node come together every half period. */
class EventsApiTest {
    private static final String WATCHED = """
            "events": [{"type": "apsis", "name": "=A1"}, {"type": "node"}]""";

    /** Its 3,000 events fill more than one chunk. */
    private static final JsonNode LONG =
            propagate(ellipse(750.25 * PERIOD_S, WATCHED).put("accuracyM", 10));

    @Test
    void everyEventIsThereOnceInTheOrderOfTheRun() {
        JsonNode events = json(LONG, "events").get("events");
        assertThat(column(events, "seconds")).hasSize(3000).isSorted();
        assertThat(LONG.at("/result/events")).isEqualTo(Orbits.json("""
                {"periapsis": 750, "apoapsis": 750, "ascending-node": 750, "descending-node": 750}"""));
        JsonNode apoapses = json(LONG, "events?type=APOAPSIS").get("events");
        assertThat(apoapses).hasSize(750);
        for (int i = 0; i < apoapses.size(); i++) {
            JsonNode event = apoapses.get(i);
            assertThat(event.get("seconds").asDouble()).isCloseTo((i + 0.5) * PERIOD_S, within(0.01));
            assertThat(event.get("uncertaintyS").asDouble(-1)).isBetween(0.0, 0.05);
            assertThat(vector(event.get("position"))).containsExactly(new double[] {-APOAPSIS_KM, 0, 0}, within(0.05));
        }
    }

    @Test
    void filtersCombine() {
        String window = "&from=" + 700.25 * PERIOD_S + "&to=" + 701.25 * PERIOD_S;
        assertThat(json(LONG, "events?type=node" + window).findValuesAsString("type"))
                .containsExactly("descending-node", "ascending-node");
        assertThat(json(LONG, "events?name=%3DA1" + window).findValuesAsString("type"))
                .containsExactly("apoapsis", "periapsis");
        assertThat(json(LONG, "events?type=periapsis,rise&limit=2&units=m")
                        .at("/events/1/position/0")
                        .asDouble())
                .isCloseTo(7e6, within(10.0));
        assertThat(json(LONG, "events?name=nobody").get("events")).isEmpty();
        assertThat(download(LONG, "events?type=sunrise&from=noon&limit=0&frame=RTN")
                        .expect(422)
                        .pointers())
                .containsExactlyInAnyOrder("type", "from", "limit", "frame");
    }

    @Test
    void theCsvAndTheSqlViewHoldTheSameEventAndANameStaysText() {
        JsonNode event = json(LONG, "events?type=periapsis&limit=1").at("/events/0");
        assertThat(download(LONG, "events?type=periapsis&limit=1&format=csv")
                        .text()
                        .lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("'=A1", event.get("epoch").asString());
        Map<String, Object> row = TestService.shared()
                .sql()
                .sql("select * from event_row where job_id = ?::uuid and type = 'periapsis' order by row_index limit 1")
                .param(LONG.get("id").asString())
                .query()
                .singleRow();
        assertThat(row)
                .containsEntry("name", "=A1")
                .containsEntry("seconds", event.get("seconds").asDouble())
                .containsEntry("x_km", event.at("/position/0").asDouble());
    }

    @Test
    void aBackwardRunStopsAtItsEventAndHasNoUncertaintyWithoutACheck() {
        JsonNode job = propagate(ellipse(-5 * PERIOD_S, """
                "verify": false, "events": [{"type": "apsis", "stop": "apoapsis", "count": 2}]"""));
        assertThat(job.at("/result/termination").asString()).isEqualTo("event");
        JsonNode events = json(job, "events").get("events");
        assertThat(column(events, "seconds"))
                .containsExactly(new double[] {-0.5 * PERIOD_S, -PERIOD_S, -1.5 * PERIOD_S}, within(1e-3));
        assertThat(events.at("/0/uncertaintyS").isNull()).isTrue();
        assertThat(json(job, "events?to=" + -0.75 * PERIOD_S).get("events")).hasSize(2);
    }

    @Test
    void eachRunOfAComparisonHasItsOwnEvents() {
        JsonNode job =
                API.finish("comparisons", ellipse(1.25 * PERIOD_S, WATCHED + ", \"methods\": [\"ks\", \"cowell\"]"));
        for (JsonNode run : job.at("/result/runs")) {
            assertThat(run.at("/events/periapsis").asInt()).isEqualTo(1);
            assertThat(column(
                            json(
                                            job,
                                            "events?type=apsis&run="
                                                    + run.get("label").asString())
                                    .get("events"),
                            "seconds"))
                    .containsExactly(new double[] {PERIOD_S / 2, PERIOD_S}, within(1e-3));
        }
        assertThat(download(job, "events").expect(422).pointers()).containsExactly("run");
    }

    @Test
    void aBatchGivesOneTableInTheOrderGiven() {
        ObjectNode body = Orbits.json("{}");
        ArrayNode requests = body.putArray("requests");
        // More jobs than a page of them, and every tenth has no event.
        IntStream.range(0, 120)
                .forEach(i -> requests.add(
                        ellipse((i % 10 == 0 ? 0.1 : 1.25) * PERIOD_S, WATCHED).put("name", "n" + i)));
        JsonNode batch = finishBatch(body);
        assertThat(json(batch, "events?type=periapsis").findValuesAsString("jobName"))
                .isEqualTo(IntStream.range(0, 120)
                        .filter(i -> i % 10 != 0)
                        .mapToObj(i -> "n" + i)
                        .toList());
        assertThat(json(batch, "events?from=2024-03-01T01:30:00&limit=3").findValuesAsString("jobName"))
                .containsExactly("n1", "n1", "n2");
        assertThat(download(batch, "events?format=csv").text().lines()).hasSize(1 + 4 * 108);
        assertThat(download(batch, "events?to=noon").expect(422).pointers()).containsExactly("to");
    }

    @Test
    void anApproachNamesItsBodyAndHasItsOwnMeasures() {
        JsonNode job = propagate(ellipse(1.25 * PERIOD_S, """
                "events": [{"type": "approach", "body": "earth", "withinKm": 8000},
                           {"type": "approach", "body": "moon", "withinKm": 500000}]"""));
        JsonNode events = json(job, "events").get("events");
        assertThat(events.findValuesAsString("body")).containsExactly("moon", "earth");
        assertThat(events.at("/1/distanceKm").asDouble()).isCloseTo(Missions.PERIAPSIS_KM, within(1e-4));
        assertThat(events.findValues("elevationDeg")).isEmpty();
    }

    @Test
    void aJobThatAskedForNoEventsHasNone() {
        JsonNode job = propagate(ellipse(PERIOD_S, ""));
        assertThat(json(job, "events").get("events")).isEmpty();
        assertThat(job.get("result").has("events")).isFalse();
        download(job, "covariance").expect(404);
        download(job, "decay").expect(404);
    }
}
