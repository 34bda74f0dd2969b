package dev.apsis.engine.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.State;
import dev.apsis.peer.OrekitPeer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run and its check have in common is bounded in the estimate. */
class SharedErrorsTest {
    @Test
    void aLooseRequestCutsTheFieldAndItsEstimateCoversTheCut() {
        Random random = new Random(3);
        Forces forces = Forces.of(Orbits.data().gravity("egm96", 36, 36));
        for (int i = 0; i < 6; i++) {
            State start = Orbits.orbit(
                    6700 + 600 * random.nextDouble(), 0.01 * random.nextDouble(), 180 * random.nextDouble());
            Problem problem = Orbits.earth(start, 20_000, forces);
            Result loose = Orbits.run(Orbits.request(problem, "auto", 3000));
            Result tight = Orbits.run(Orbits.request(problem, "auto", 0.1));
            State truth = new OrekitPeer(problem, Orbits.EPOCH)
                    .run(OrekitPeer.Settings.tight(1e-4))
                    .last();

            assertThat(Orbits.metres(loose.ending().state(), truth))
                    .isBetween(1.0, loose.accuracy().estimatedErrorM());
            assertThat(loose.accuracy().met()).isTrue();
            assertThat(loose.cost().evaluations()).isLessThan(tight.cost().evaluations() / 2);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.999, 0.999999, 1, 1.000001, 1.001})
    void nearAParabolaTheEstimateCoversTheErrorAgainstKeplersSolution(double e) {
        for (double days : new double[] {0.1, 3, 100, -30}) {
            Problem problem = Orbits.earth(Orbits.orbit(7000, e, 50), 86_400 * days, Orbits.KEPLER);
            State truth = problem.conic().after(problem.duration());
            for (String method : Methods.applicableTo(problem)) {
                for (double accuracyM : new double[] {1e-3, 0.1, 10, 1000}) {
                    Result result = Orbits.run(Orbits.request(problem, method, accuracyM));
                    assertThat(Orbits.metres(result.ending().state(), truth))
                            .as("%s over %s days at %s m", method, days, accuracyM)
                            .isLessThanOrEqualTo(result.accuracy().estimatedErrorM());
                }
            }
        }
    }

    @Test
    void anOrbitThatIsBarelyBoundIsNotToldThatItIsUnbound() {
        Problem problem = Orbits.earth(Orbits.orbit(7000, 0.999999, 50), 3600, Orbits.KEPLER);
        assertThat(Propagator.refusal(Orbits.request(problem, "multirevolution", 1)))
                .get()
                .asString()
                .contains("is bound but");
    }
}
