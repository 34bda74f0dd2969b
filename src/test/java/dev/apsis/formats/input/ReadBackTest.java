package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.State;
import dev.apsis.testing.Api;
import dev.apsis.testing.TestService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Files through the service: what it writes reads back as the same states, and what it reads is ready to use. */
class ReadBackTest {
    private final Api api = TestService.shared().api();

    @ParameterizedTest
    @CsvSource({
        "planned.opm, format=oem",
        "planned.opm, format=oem&frame=ITRF",
        "planned.opm, format=stk",
        "planned.opm, format=stk&frame=TOD",
        "planned.opm, format=json&frame=TEME&units=m",
        "planned.opm, format=json&representation=keplerian",
        "planned.opm, format=csv&metadata=true&frame=ITRF",
        "planned.opm, format=csv&metadata=true&frame=MOD&representation=keplerian",
        "horizons-yarkovsky.txt, format=oem",
        "horizons-yarkovsky.txt, format=stk",
        "horizons-yarkovsky.txt, format=csv&metadata=true&representation=keplerian",
        "horizons-barycentric.txt, format=oem",
        "horizons-barycentric.txt, format=stk",
        "horizons-barycentric.txt, format=csv&metadata=true"
    })
    void aDownloadEndsWithTheJobsFinalState(String sample, String query) {
        JsonNode job = jobFrom(sample);
        List<NamedState> rows = Samples.read(api.get("jobs/" + job.path("id").asString() + "/ephemeris?" + query)
                        .expect(200)
                        .bytes())
                .states();
        Map<String, Object> last = rows.get(rows.size() - 1).initialState();
        Map<String, Object> expected = map(job.at("/result/finalState"));
        State state = Samples.start(last);
        State finalState = Samples.start(expected);
        assertThat(Samples.instant(last).secondsSince(Samples.instant(expected)))
                .isCloseTo(0, within(2e-9));
        assertThat(state.position().minus(finalState.position()).norm()).isLessThan(1e-6);
        assertThat(state.velocity().minus(finalState.velocity()).norm()).isLessThan(1e-9);
    }

    @Test
    void anOemKeepsTheOpmsNamesAndCarriesTheCovariance() {
        JsonNode job = jobFrom("planned.opm");
        List<NamedState> rows = Samples.read(api.get("jobs/" + job.path("id").asString() + "/ephemeris?format=oem")
                        .bytes())
                .states();
        Map<String, Object> last = rows.get(rows.size() - 1).initialState();
        assertThat(job.at("/result/finalMassKg").asDouble()).isCloseTo(988.5, within(1e-9));
        assertThat(last).containsEntry("objectName", "DEMO").containsEntry("designator", "2024-901A");
        double[][] expected = Samples.matrix(map(job.at("/result/finalState")));
        for (int i = 0; i < 6; i++) {
            assertThat(Samples.matrix(last)[i]).containsExactly(expected[i], within(1e-12 * Math.sqrt(expected[i][i])));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "csv"})
    void aBatchsFinalStatesAreAFileOfStates(String format) {
        String batch = api.upload("batches", Samples.bytes("mean.tle"), "{\"duration\": 600, \"method\": \"sgp4\"}")
                .expect(202)
                .id();
        List<JsonNode> jobs = api.get("batches/" + batch + "/final-states")
                .json()
                .path("jobs")
                .valueStream()
                .map(row -> api.ended(row.path("id").asString()))
                .toList();
        assertThat(Samples.read(api.get("batches/" + batch + "/final-states?format=" + format)
                                .bytes())
                        .states())
                .extracting(NamedState::initialState)
                .isEqualTo(jobs.stream()
                        .map(job -> map(job.at("/result/finalState")))
                        .toList());
    }

    /** The file's first state as /states/parse gives it, with only a span added. */
    private JsonNode jobFrom(String sample) {
        Map<String, Object> request = map(api.post("states/parse", "text/plain", Samples.bytes(sample))
                .expect(200)
                .json()
                .at("/states/0"));
        request.put("duration", "PT3H");
        request.put("output", Map.of("step", 600));
        return api.finish("propagations", JsonMapper.shared().writeValueAsString(request));
    }

    private static Map<String, Object> map(JsonNode object) {
        return JsonMapper.shared().convertValue(object, new TypeReference<Map<String, Object>>() {});
    }
}
