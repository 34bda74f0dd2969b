package dev.apsis.engine.method.multirevolution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.Missions;
import dev.apsis.engine.Orbits;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RevolutionShapesTest {
    @ParameterizedTest
    @CsvSource({
        "7000, 0.001, 51, 1",
        "7000, 0.001, 0, -1",
        "7000, 0.2, 98, 1",
        "6900, 0.4, 175, -1",
        "7200, 0.72, 30, 1"
    })
    void everyRowWithinTheStridesIsRightAtAFractionOfTheCostOfEveryRevolution(
            double perigeeKm, double e, double tiltDeg, int direction) {
        State start = Orbits.orbit(perigeeKm, e, tiltDeg);
        double span = direction * 400 * new Conic(start, Orbits.MU).period();
        Mission mission = Mission.of(Orbits.earth(start, span, Orbits.J2));
        OutputTimes times = OutputTimes.every(span, span / 1777);

        Missions.Flown flown = Missions.fly(mission, "auto", 10, times);

        Missions.Flown truth = Missions.fly(mission, "ks", 0.1, times);
        assertThat(flown.result.method()).isEqualTo("multirevolution");
        assertThat(flown.seconds).isEqualTo(truth.seconds);
        for (int i = 0; i < flown.rows.size(); i++) {
            State row = State.of(flown.rows.get(i));
            assertThat(Orbits.metres(row, State.of(truth.rows.get(i))))
                    .isLessThan(flown.result.accuracy().estimatedErrorM());
            assertThat(row.velocity().minus(Vec3.of(truth.rows.get(i), 3)).norm())
                    .isLessThan(1e-5);
        }
        assertThat(flown.result.cost().evaluations())
                .isLessThan(Missions.fly(mission, "ks", 10).result.cost().evaluations() / 4);
    }
}
