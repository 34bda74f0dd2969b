package dev.apsis.engine.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.State;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rule that docs/accuracy.md gives for "auto". */
class ChoiceTest {
    private static final double MONTH = 30 * 86_400;
    private static final State LOW = Orbits.orbit(7000, 0.001, 98);
    private static final Forces AIR = Orbits.J2.with(new Forces.Drag(new Atmosphere.Nrlmsise00(null), 2.2, 0.01));

    private static List<String> tried(Problem problem, double accuracyM, long rows) {
        return Choice.of(Mission.of(problem), accuracyM / 1000, rows).candidates().stream()
                .map(candidate -> candidate.method().name())
                .toList();
    }

    @Test
    void stridesAreTriedFirstOnlyForFewRowsOverManyLikeRevolutions() {
        Problem zonal = Orbits.earth(LOW, MONTH, Orbits.J2);

        assertThat(tried(zonal, 1, 2)).containsExactly("multirevolution", "chebyshev", "cowell");
        assertThat(tried(zonal, 1, 1000)).startsWith("multirevolution");
        assertThat(tried(zonal, 1, 20_000)).containsExactly("chebyshev", "cowell");
        assertThat(tried(zonal.lasting(86_400), 1, 2)).startsWith("chebyshev");
        assertThat(tried(Orbits.earth(LOW, MONTH, AIR), 1, 2)).startsWith("chebyshev");
        assertThat(tried(Orbits.earth(Orbits.orbit(3000, 0.9, 50), MONTH, Orbits.J2), 1, 2))
                .startsWith("chebyshev");
    }

    @Test
    void denseRowsGoToCowell() {
        assertThat(tried(Orbits.earth(LOW, MONTH, Orbits.J2), 1, 2_000_000)).containsExactly("cowell");
    }

    @Test
    void anAccuracyNearRoundingGoesToKs() {
        assertThat(tried(Orbits.earth(LOW, MONTH, Orbits.J2), 0.005, 20_000))
                .containsExactly("ks", "chebyshev", "cowell");
    }

    @Test
    void denseAirGoesToKsIfTheOrbitIsBoundAndElseToCowell() {
        assertThat(tried(Orbits.earth(Orbits.orbit(6560, 0.1, 50), 3600, AIR), 1, 2))
                .startsWith("ks");
        assertThat(tried(Orbits.earth(Orbits.orbit(6560, 1.1, 50), 3600, AIR), 1, 2))
                .containsExactly("cowell");
    }
}
