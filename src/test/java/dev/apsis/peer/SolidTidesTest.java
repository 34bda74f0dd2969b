package dev.apsis.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.GravityField;
import dev.apsis.engine.force.SolidTides;
import dev.apsis.engine.force.TideSystem;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolidTidesTest {
    private static final PhysicalData DATA = PhysicalData.bundled();
    private static final double SPAN = 30 * 86_400;
    private static final double RADIUS = 6378.1363;

    /** The tide's pull on the ground, in km/s^2: three times the surface gravity, times coefficients of 1e-8. */
    private static final double TYPICAL = 3e-10;

    @ParameterizedTest
    @CsvSource({"2024-03-01, TIDE_FREE", "2024-03-01, ZERO_TIDE", "1984-07-01, TIDE_FREE", "2009-12-15, ZERO_TIDE"})
    void theAccelerationIsOrekitsToTwoPartsInTenThousand(String date, TideSystem system) {
        Epoch epoch = DATA.time().parse(date, TimeScale.UTC);
        Problem problem = tidesAlone(epoch, system);
        OrekitPeer theirs = new OrekitPeer(problem, epoch);
        Random random = new Random(5);
        double worst = 0;
        for (int i = 0; i < 100; i++) {
            double t = random.nextDouble() * SPAN;
            double r = RADIUS * Math.pow(7, random.nextDouble());
            Vec3 direction = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
            State state = new State(direction.times(r), new Vec3(1, 2, 3));
            double error = acceleration(problem, t, state)
                    .minus(theirs.perturbation(t, state))
                    .norm();
            worst = Math.max(worst, error / (TYPICAL * Math.pow(RADIUS / r, 4)));
        }
        assertThat(worst).isLessThan(2e-4);
    }

    /** Over the pole a normalised C20 pulls outward by -3 sqrt(5) C20 mu / R^2, and the permanent tide's is -1.3914e-8. */
    @Test
    void aMeanTideFieldAlsoGivesUpThePotentialThatRaisesThePermanentTide() {
        Epoch epoch = DATA.time().parse("2000-01-01", TimeScale.UTC);
        State pole = new State(new Vec3(0, 0, RADIUS), new Vec3(7, 0, 0));
        Vec3 difference = acceleration(tidesAlone(epoch, TideSystem.MEAN_TIDE), 0, pole)
                .minus(acceleration(tidesAlone(epoch, TideSystem.ZERO_TIDE), 0, pole));
        assertThat(difference.z())
                .isCloseTo(-3 * Math.sqrt(5) * 1.3914e-8 * Gravity.EARTH_MU / RADIUS / RADIUS, within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cowell", "ks", "cylindrical", "multirevolution", "chebyshev"})
    void everyMethodFollowsOrekitThroughHalfADayOfTides(String method) {
        Forces without = Forces.of(Orbits.data().gravity("egm96", 4, 4));
        Problem problem = Orbits.earth(Orbits.orbit(7000, 0.01, 51), -43_200, without.with(new SolidTides()));
        State expected = new OrekitPeer(problem, Orbits.EPOCH)
                .run(OrekitPeer.Settings.tight(1e-7))
                .last();
        assertThat(Orbits.metres(
                        Orbits.run(Orbits.request(problem, method, 0.005))
                                .ending()
                                .state(),
                        expected))
                .isLessThan(0.01);
        Problem tideless = Orbits.earth(problem.initial(), problem.duration(), without);
        assertThat(Orbits.metres(
                        Orbits.run(Orbits.request(tideless, method, 0.1))
                                .ending()
                                .state(),
                        expected))
                .isGreaterThan(1);
    }

    private static Problem tidesAlone(Epoch epoch, TideSystem system) {
        GravityField field =
                new GravityField("round", Gravity.EARTH_MU, RADIUS, new double[][] {{1}}, new double[][] {{0}}, system);
        Forces forces = Forces.of(new Gravity.Harmonics(field, 0, 0)).with(new SolidTides());
        State unused = Orbits.orbit(7000, 0, 0);
        return new Problem(
                unused, Center.EARTH, SPAN, forces, DATA.forSpan(epoch, SPAN).environment(Center.EARTH, forces), 0);
    }

    private static Vec3 acceleration(Problem problem, double t, State state) {
        ForceModel model = new ForceModel(problem.forces(), Center.EARTH, problem.environment());
        double[] a = new double[3];
        model.begin(t, state.toArray(), true);
        model.perturbation(0, state.toArray(), a);
        return Vec3.of(a, 0);
    }
}
