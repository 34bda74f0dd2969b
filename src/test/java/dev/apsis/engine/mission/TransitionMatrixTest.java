package dev.apsis.engine.mission;

import static dev.apsis.engine.Missions.burning;
import static dev.apsis.engine.Missions.earth;
import static dev.apsis.engine.Missions.fly;
import static dev.apsis.engine.Orbits.MU;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Missions.Flown;
import dev.apsis.engine.Orbits;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.event.Apsides;
import dev.apsis.engine.event.Nodes;
import dev.apsis.engine.event.Plane;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Axes;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransitionMatrixTest {
    private static final String METHODS = "dev.apsis.engine.Missions#methods";

    /** Velocities are multiplied by this many seconds, so that all the terms of a matrix are alike in size. */
    private static final double SCALE_S = 1000;

    private static double[] matrix(Mission mission, String method) {
        return fly(mission.with(Transition.FINAL), method, 0.01)
                .result
                .summary()
                .transitionMatrix();
    }

    private static double relativeError(double[] actual, double[] expected) {
        double error = 0;
        double size = 0;
        for (int k = 0; k < 36; k++) {
            double scale = (k / 6 < 3 ? 1 : SCALE_S) / (k % 6 < 3 ? 1 : SCALE_S);
            error = Math.max(error, scale * Math.abs(actual[k] - expected[k]));
            size = Math.max(size, scale * Math.abs(expected[k]));
        }
        return error / size;
    }

    /** Central differences of whole runs, which share nothing with the variational equations. */
    private static double[] differences(State start, double stepKm, UnaryOperator<State> flow) {
        double[] matrix = new double[36];
        for (int c = 0; c < 6; c++) {
            double step = c < 3 ? stepKm : stepKm / SCALE_S;
            for (int side : new int[] {-1, 1}) {
                double[] moved = start.toArray();
                moved[c] += side * step;
                double[] end = flow.apply(State.of(moved)).toArray();
                for (int r = 0; r < 6; r++) {
                    matrix[6 * r + c] += side * end[r] / (2 * step);
                }
            }
        }
        return matrix;
    }

    private static double[] differences(Mission mission, double stepKm) {
        Options options = Options.NONE.with("integrator", "dop853");
        OutputTimes ends = OutputTimes.ends(mission.start(), mission.end());
        return differences(
                mission.problem().initial(),
                stepKm,
                state -> fly(new Request(mission.startingAt(state), "cowell", options, 1e-5, false, ends))
                        .last());
    }

    /** Clohessy and Wiltshire's solution, turned from the rotating axes onto inertial ones. */
    private static double[] circular(double n, double t) {
        double c = Math.cos(n * t);
        double s = Math.sin(n * t);
        double[] matrix = new double[36];
        for (int k = 0; k < 6; k++) {
            double[] d = new double[6];
            d[k] = 1;
            double u = d[3] + n * d[1];
            double w = d[4] - n * d[0];
            double x = (4 - 3 * c) * d[0] + (s * u + 2 * (1 - c) * w) / n;
            double y = 6 * (s - n * t) * d[0] + d[1] + (2 * (c - 1) * u + (4 * s - 3 * n * t) * w) / n;
            double vx = 3 * n * s * d[0] + c * u + 2 * s * w - n * y;
            double vy = 6 * n * (c - 1) * d[0] - 2 * s * u + (4 * c - 3) * w + n * x;
            double[] end = {
                c * x - s * y,
                s * x + c * y,
                c * d[2] + s * d[5] / n,
                c * vx - s * vy,
                s * vx + c * vy,
                c * d[5] - n * s * d[2]
            };
            for (int r = 0; r < 6; r++) {
                matrix[6 * r + k] = end[r];
            }
        }
        return matrix;
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aCircularOrbitsMatrixIsClohessyAndWiltshiresAtEveryRow(String method) {
        State start = Orbits.state(7000, 0, 0, 0, Math.sqrt(MU / 7000), 0);
        Mission mission = earth(start, 30_000, Orbits.KEPLER).from(-10_000).with(Transition.ROWS);
        Flown flown = fly(mission, method, 0.01, OutputTimes.every(-10_000, 30_000, 777));
        for (int i = 0; i < flown.rows.size(); i++) {
            double[] expected = circular(Math.sqrt(MU / 343e9), flown.seconds.get(i));
            assertThat(relativeError(Arrays.copyOfRange(flown.rows.get(i), 6, 42), expected))
                    .isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.9, 1.5})
    void aConicsMatrixIsTheDerivativeOfKeplersSolution(double e) {
        State start = Orbits.orbit(7000, e, 50);
        double[] expected = differences(start, 1e-4, state -> new Conic(state, MU).after(2e5));
        assertThat(relativeError(matrix(earth(start, 2e5, Orbits.KEPLER), "auto"), expected))
                .isLessThan(1e-7);
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aConservativeMatrixIsSymplectic(String method) {
        Forces forces = Forces.of(Orbits.data().gravity("egm96", 12, 12)).withThirdBodies(List.of(Body.SUN, Body.MOON));
        double[] m = matrix(earth(Orbits.orbit(6900, 0.1, 50), 20_000, forces), method);
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                double form = 0;
                for (int k = 0; k < 3; k++) {
                    form += m[6 * k + i] * m[6 * (k + 3) + j] - m[6 * (k + 3) + i] * m[6 * k + j];
                }
                double scale = (i < 3 ? SCALE_S : 1) / (j < 3 ? 1 : SCALE_S);
                assertThat(scale * form).isCloseTo(j == i + 3 ? 1 : i == j + 3 ? -1 : 0, within(1e-7));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"CONICAL", "LINE_OF_SIGHT"})
    void itGoesThroughTheShadowsEdges(Forces.Shadow shadow) {
        // On a sail this light, leaving the edges out would err by a thousandth.
        Forces forces = Orbits.J2.with(new Forces.RadiationPressure(2, 100, shadow));
        Mission mission = earth(Orbits.orbit(9000, 0.1, 10), 30_000, forces);
        double[] expected = differences(mission, 0.01);
        for (String method : List.of("cowell", "ks", "chebyshev")) {
            assertThat(relativeError(matrix(mission, method), expected)).isLessThan(1e-6);
        }
    }

    @Test
    void itCoversStrongDrag() {
        Forces forces = Orbits.J2.with(new Forces.Drag(new Atmosphere.Exponential(2e-9, 150, 25), 2.2, 0.02));
        Mission mission = earth(Orbits.orbit(6530, 0.3, 50), 30_000, forces);
        assertThat(relativeError(matrix(mission, "auto"), differences(mission, 0.001)))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void itGoesThroughManoeuvresAndHoldsTheShiftOfTheirEvents(String method) {
        Mission mission = burning(
                earth(Orbits.orbit(7000, 0.1, 50), 40_000, Orbits.J2),
                new Maneuver.Impulse(new Trigger.AtTime(500), Axes.RTN, new Vec3(0.05, 0.1, 0.2), 300),
                new Maneuver.Impulse(
                        new Trigger.AtEvent(new Apsides(), "apoapsis", 1), Axes.VNB, new Vec3(0.1, 0.2, 0), 300),
                new Maneuver.Burn(
                        new Trigger.AtEvent(new Nodes(Plane.EQUATOR), "ascending-node", 2),
                        Axes.VNB,
                        new Vec3(400, 500, 0),
                        900,
                        300),
                new Maneuver.Burn(new Trigger.AtTime(30_000), Axes.RTN, new Vec3(10, 50, 20), 2000, 300));
        assertThat(relativeError(matrix(mission, method), differences(mission, 0.01)))
                .isLessThan(1e-6);
    }

    @Test
    void askingForItDoesNotMoveTheOrbit() {
        Mission mission = earth(Orbits.orbit(7000, 0.1, 50), 40_000, Orbits.J2);
        assertThat(fly(mission.with(Transition.FINAL), "chebyshev", 1).last())
                .isEqualTo(fly(mission, "chebyshev", 1).last());
    }
}
