package dev.apsis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.calibration.IndependentFlight.Model;
import dev.apsis.cases.Case;
import dev.apsis.cases.Cases;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The judge of close passes, judged in its turn by what does not depend on it. */
class IndependentFlightTest {
    private static final PlanetTables TABLES = PlanetTables.DE405;
    private static final int SUN = PlanetTables.body("sun");

    /** These were integrated in 80-bit arithmetic, and are good to a centimetre or so. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void itEndsWithinTwoMetresOfTheEncounterCases(int number) {
        Case encounter = Cases.named("encounters/planet-" + number);
        JsonNode given = encounter.request().get("initialState");
        long epoch = Duration.between(
                        ClosePass.firstDay(),
                        LocalDateTime.parse(given.get("epoch").stringValue()))
                .toSeconds();
        State start = new State(vector(given.get("position")), vector(given.get("velocity")));

        double[] end = new IndependentFlight(ClosePass.SOLAR_SYSTEM, epoch, start.toArray(), ClosePass.PACE)
                .to(encounter.request().get("duration").doubleValue());

        assertThat(encounter.errorM(State.of(end))).isLessThan(2);
    }

    private static Vec3 vector(JsonNode array) {
        return Vec3.of(array.valueStream().mapToDouble(JsonNode::doubleValue).toArray(), 0);
    }

    /** What is left is the asteroids, and relativity beyond the Sun's own term. */
    @Test
    void venusFollowsTheEphemerisForTwoMonths() {
        int venus = PlanetTables.body("venus");
        List<String> others = ClosePass.SOLAR_SYSTEM.bodies().stream()
                .filter(body -> !body.equals("venus"))
                .toList();
        Model model = new Model("sun", TABLES.mu(SUN) + TABLES.mu(venus), others, true);
        long epoch = 200_000_000;
        long duration = 60 * 86_400;

        double[] end =
                new IndependentFlight(model, epoch, TABLES.state(venus, SUN, epoch, 0), ClosePass.PACE).to(duration);

        Vec3 expected = Vec3.of(TABLES.state(venus, SUN, epoch + duration, 0), 0);
        assertThat(1000 * Vec3.of(end, 0).minus(expected).norm()).isLessThan(5);
    }
}
