package dev.apsis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.calibration.IndependentFlight.Model;
import dev.apsis.cases.Case;
import dev.apsis.cases.Cases;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.Tdb;
import dev.apsis.environment.time.TimeScale;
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

    /** The product takes TDB - TT from a published series, and the judge from the motion of the Earth. */
    @Test
    void itsTdbAgreesWithTheSeriesThroughAYear() {
        long epoch = 200_000_000;
        Epoch start = PhysicalData.bundled()
                .time()
                .parse(ClosePass.firstDay().plusSeconds(epoch).toString(), TimeScale.TDB);
        Model model = new Model("earth", 398_600.4415, List.of(), false);
        IndependentFlight flight =
                new IndependentFlight(model, epoch, new double[] {4e5, 0, 0, 0, 1, 0}, ClosePass.PACE);

        for (int day = 10; day <= 370; day += 10) {
            flight.to(day * 86_400);

            assertThat(flight.tdbGainS())
                    .isCloseTo(Tdb.minusTt(start.plus(day * 86_400)) - Tdb.minusTt(start), within(5e-8));
        }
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
