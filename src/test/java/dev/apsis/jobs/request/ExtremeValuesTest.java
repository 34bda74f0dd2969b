package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Whatever one or two values of an example become, it is refused with a reason, or stored so that it reads again. */
class ExtremeValuesTest {
    private static final List<JsonNode> VALUES =
            List.copyOf(tree("""
            {'values': [0, -0.0, 1, -1, 0.5, 1e-300, 1e-12, 1e9, 1e29, -1e29, 2147483648, true, null, '', 'now', 'RTN',
                        'ITRF', 'TOD', 'ssb', 'sun', 'sgp4', 'au', 'TDB', 'P1D', '-P1D', '0001-01-02', '9999-12-30',
                        '1957-01-01', [], {}, [0, 0, 0], [1e29, 1e29, 1e29], [7], [{}]]}""").get("values").values());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "earth-passes",
                "earth-sgp4",
                "earth-transfer",
                "earth-spiral",
                "earth-station-keeping",
                "earth-covariance",
                "sun-asteroid-approach",
                "lifetime-cubesat",
                "batch-monte-carlo"
            })
    void noValueGetsPastTheReaderUnanswered(String name) {
        ObjectNode example = (ObjectNode) JsonMapper.shared().readTree(Path.of("examples", name + ".json"));
        if (example.has("samples")) {
            example.put("samples", 2);
        }
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            ObjectNode request = example.deepCopy();
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                change(request, random);
            }
            String stored;
            try {
                stored = read(name, request);
            } catch (RequestException refusal) {
                refused++;
                continue;
            } catch (RuntimeException e) {
                throw new AssertionError(request.toString(), e);
            }
            assertThat(read(name.replace("batch", ""), JsonMapper.shared().readTree(stored)))
                    .isEqualTo(stored);
        }
        assertThat(refused).isBetween(1, 399);
    }

    private static String read(String name, JsonNode request) {
        if (name.startsWith("batch")) {
            return READER.batch(JsonMapper.shared().writeValueAsBytes(request), false)
                    .entries()
                    .get(0)
                    .echo();
        }
        return name.startsWith("lifetime")
                ? READER.lifetime(request).echo()
                : READER.propagation(request).echo();
    }

    private static void change(JsonNode parent, Random random) {
        List<JsonNode> children = List.copyOf(parent.values());
        int index = random.nextInt(children.size());
        JsonNode value = VALUES.get(random.nextInt(VALUES.size())).deepCopy();
        if (!children.get(index).isEmpty() && random.nextInt(8) > 0) {
            change(children.get(index), random);
        } else if (parent instanceof ArrayNode list) {
            list.set(index, value);
        } else {
            ((ObjectNode) parent).set(List.copyOf(parent.propertyNames()).get(index), value);
        }
    }
}
