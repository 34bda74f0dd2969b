package dev.apsis.engine.method.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import dev.apsis.peer.OrekitPeer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DescentTest {
    private static final double SCALE_KM = 7;

    @ParameterizedTest
    @MethodSource("dev.apsis.engine.Missions#methods")
    void aVeryLightObjectReachesTheGroundAtItsTerminalSpeedInFewSteps(String method) {
        Forces forces = Orbits.KEPLER.with(new Forces.Drag(new Atmosphere.Exponential(1.2, 0, SCALE_KM), 2, 10));
        Problem problem =
                Orbits.earth(Orbits.orbit(6530, 0.001, 0), 4e5, forces).stoppingAt(0);
        Result result = Orbits.run(Orbits.request(problem, method, 1));

        State last = result.ending().state();
        double r = last.position().norm();
        double gravityMS2 = 1000 * (Orbits.MU / (r * r) - Math.pow(Constants.EARTH_RATE_RAD_S, 2) * r);
        assertThat(result.ending().termination()).isEqualTo(Termination.ALTITUDE);
        assertThat(-1000 * last.velocity().dot(last.position()) / r)
                .isCloseTo(Math.sqrt(2 * gravityMS2 / (1.2 * 2 * 10)), within(1e-4));
        assertThat(result.accuracy().met()).isTrue();
        assertThat(result.cost().evaluations()).isLessThan(100_000);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.02})
    void aReentryEndsWhereOrekitsDoes(double areaToMassM2Kg) {
        Forces forces = Orbits.J2.with(
                new Forces.Drag(new Atmosphere.Nrlmsise00(new Atmosphere.SpaceWeather(150, 15)), 2.2, areaToMassM2Kg));
        Problem problem =
                Orbits.earth(Orbits.orbit(6510, 0.002, 50), 4e5, forces).stoppingAt(20);
        Result result = Orbits.run(Orbits.request(problem, "auto", 10));

        OrekitPeer.Run theirs = new OrekitPeer(problem, Orbits.EPOCH).run(OrekitPeer.Settings.tight(1e-9));
        assertThat(result.diagnostics()).containsKey("descentS");
        assertThat(result.accuracy().met()).isTrue();
        assertThat(Orbits.metres(result.ending().state(), theirs.last())).isLessThan(10);
    }

    @Test
    void aDecayStopsSpendingRunsOnAnAccuracyThatItCannotMeet() {
        Forces forces = Orbits.J2.with(new Forces.Drag(new Atmosphere.Exponential(2e-9, 150, 20), 2.2, 0.002));
        Problem problem = Orbits.earth(Orbits.orbit(6570, 0.001, 50), 3e7, forces);
        Result result = Orbits.run(Orbits.request(problem, "auto", 0.001));

        assertThat(result.ending().termination()).isEqualTo(Termination.ALTITUDE);
        assertThat(result.cost().runs()).isLessThanOrEqualTo(4);
    }
}
