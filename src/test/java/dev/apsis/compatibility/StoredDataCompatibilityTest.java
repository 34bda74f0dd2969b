package dev.apsis.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.database.Address;
import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestDatabase;
import dev.apsis.testing.TestService;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a release stored opens whole in every later one. With -Dfreeze, the newest dump is taken afresh. */
class StoredDataCompatibilityTest {
    private static final Path GUARDS = Path.of("src/test/resources/compatibility");
    private static final String KEY = "Idempotency-Key";

    @BeforeAll
    static void retakeIfAsked() throws Exception {
        if (System.getProperty("freeze") != null) {
            ReleaseSnapshot.write(GUARDS.resolve("database-2.json"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"database-1.json", "database-2.json"})
    void theFrozenDatabaseMigratesServesTheSameAnswersAndFinishesItsQueue(String guard) throws Exception {
        JsonNode dump = JsonMapper.shared().readTree(GUARDS.resolve(guard));
        Address database = TestDatabase.create();
        DatabaseDump.restore(dump, database);
        try (TestService service = new TestService(database)) {
            Api api = service.api();
            assertThat(dump.get("answers").size()).isGreaterThan(15);
            dump.get("answers").forEachEntry((path, then) -> {
                Api.Answer now = api.get(path).expect(200);
                if (then.isString()) {
                    assertThat(now.text()).as(path).isEqualTo(then.asString());
                } else {
                    assertHolds(path, now.json(), then);
                }
            });
            JsonNode queued = api.ended(dump.at("/queued/propagation").asString());
            assertThat(JsonMapper.shared().treeToValue(queued.at("/result/finalState/position"), double[].class))
                    .containsExactly(Orbits.circleAt(3000), within(1e-5));
            assertThat(api.with(KEY, "kept")
                            .post("propagations", Orbits.circle(3000, 1000))
                            .id())
                    .isEqualTo(queued.get("id").asString());
            assertThat(api.ended(dump.at("/queued/comparison").asString())
                            .get("status")
                            .asString())
                    .isEqualTo("succeeded");
            assertThat(api.get("batches/" + dump.at("/queued/batch").asString() + "?wait=60")
                            .json()
                            .at("/counts/succeeded")
                            .asInt())
                    .isEqualTo(2);
            for (JsonNode id : dump.at("/queued/missions")) {
                assertThat(api.ended(id.asString()).get("status").asString()).isEqualTo("succeeded");
            }
        }
    }

    /** An object may have gained fields, and nothing else may differ. */
    private static void assertHolds(String where, JsonNode now, JsonNode then) {
        if (then.isObject()) {
            then.forEachEntry((field, value) -> assertHolds(where + "/" + field, now.path(field), value));
        } else if (then.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(i -> assertHolds(where + "/" + i, now.path(i), then.get(i)));
        } else {
            assertThat(now).as(where).isEqualTo(then);
        }
    }
}
