package dev.apsis.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.apsis.engine.Missions;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.method.Termination;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class CasesTest {
    static Stream<Arguments> casesAndMethods() {
        return Cases.all().stream().flatMap(each -> each.methods().stream().map(method -> Arguments.of(each, method)));
    }

    @ParameterizedTest(name = "{0} by {1}")
    @MethodSource("casesAndMethods")
    void everyCaseEndsWithinItsToleranceByEveryMethodThatItLists(Case given, String method) {
        assumeTrue(given.available(), "needs the data that APSIS_DATA_DIR adds");

        Missions.Flown flown = Missions.fly(given.resolve(method).run());
        Result result = flown.result;

        assertThat(method).isIn("auto", result.method());
        assertThat(result.ending().termination()).isEqualTo(Termination.END);
        assertThat(given.errorM(result.ending().state())).isLessThanOrEqualTo(given.toleranceM());
        JsonNode expected = given.json().get("expected");
        if (expected.has("events")) {
            assertSameEvents(flown.events, expected.get("events"));
        }
        if (expected.has("massKg")) {
            assertThat(result.summary().finalMassKg())
                    .isCloseTo(expected.get("massKg").doubleValue(), within(1e-4));
        }
        if (expected.has("transitionMatrix")) {
            assertSameBlocks(result.summary().transitionMatrix(), expected.get("transitionMatrix"));
        }
    }

    private static void assertSameEvents(List<Event> found, JsonNode expected) {
        assertThat(found).hasSize(expected.size());
        found.stream().collect(Collectors.groupingBy(Event::type)).forEach((kind, ours) -> {
            double[] theirs = expected.valueStream()
                    .filter(event -> event.get("type").stringValue().equals(kind))
                    .mapToDouble(event -> event.get("seconds").doubleValue())
                    .toArray();
            assertThat(ours.stream().mapToDouble(Event::seconds).toArray())
                    .as(kind)
                    .containsExactly(theirs, within(0.05));
        });
    }

    /** Each block of three by three agrees to 1e-5 of its size. */
    private static void assertSameBlocks(double[] found, JsonNode expected) {
        double[] error = new double[4];
        double[] size = new double[4];
        for (int k = 0; k < 36; k++) {
            double theirs = expected.get(k / 6).get(k % 6).doubleValue();
            int block = 2 * (k / 18) + k % 6 / 3;
            error[block] = Math.hypot(error[block], found[k] - theirs);
            size[block] = Math.hypot(size[block], theirs);
        }
        for (int block = 0; block < 4; block++) {
            assertThat(error[block]).isLessThan(1e-5 * size[block]);
        }
    }
}
