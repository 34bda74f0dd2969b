package dev.apsis.engine.method.chebyshev;

import static dev.apsis.engine.method.chebyshev.ModelSky.AU;
import static dev.apsis.engine.method.chebyshev.ModelSky.MU;
import static dev.apsis.engine.method.chebyshev.ModelSky.YEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Trajectory;
import dev.apsis.engine.method.chebyshev.ModelSky.Comet;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.engine.orbit.Wgs84;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The converged solution at a local tolerance of 1e-14, against extended precision. It prints the manual's figures. */
class ConvergedSolutionTest {
    private static final double[] CENTURY = Flight.times(100 * YEAR, 400);
    private static final Map<Comet, List<State>> TRUTH = new ConcurrentHashMap<>();
    private static final double EARTH_RADIUS = 6378.137;
    private static final double J2 = 1.08262668e-3;

    /** The counts are those of an independent prototype. */
    @ParameterizedTest
    @CsvSource({
        "ENCKE, 2e-9, 8592, 3568, 194",
        "HALLEY, 1e-10, 2608, 976, 55",
        "CHURYUMOV, 5e-10, 7312, 2320, 127",
        "CERES, 1e-11, 5904, 2112, 116"
    })
    void aCenturyOfACometTakesAFewThousandEvaluations(
            Comet comet, double error, long evaluations, double lookUps, double segments) {
        Flight flight = century(comet, Options.NONE, 1e-14);

        report(comet.name(), flight, truth(comet));
        assertThat(flight.relativeError(truth(comet))).isLessThan(error);
        assertThat(flight.outcome().evaluations()).isCloseTo(evaluations, withinPercentage(25));
        assertThat(flight.diagnostic("ephemerisLookUps")).isCloseTo(lookUps, withinPercentage(25));
        assertThat(flight.diagnostic("segments")).isCloseTo(segments, withinPercentage(25));
    }

    @Test
    void aCenturyBackwardIsAsAccurate() {
        check("Ceres, backward", Comet.CERES.sky(), Comet.CERES.state(), -100 * YEAR, 1e-11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9999, 1, 1.0001, 1.2, 3.36})
    void openAndNearlyParabolicOrbitsNeedNoSpecialCase(double e) {
        State start = new Elements(AU, e, 0.8, 1, 2, 0).stateAfterPeriapsis(-10 * YEAR, MU);

        check("e = " + e, Comet.ENCKE.sky(), start, 20 * YEAR, 1e-11);
    }

    @Test
    void aCloseApproachToTheEarthShortensTheSegments() {
        // The pass is built at time zero of a sky whose Earth is then put half a year back.
        ModelSky.Planet now = ModelSky.EARTH;
        State pass = new State(
                now.at(0).position().plus(new Vec3(0, 0, 3e-4 * AU)),
                now.at(0).velocity().plus(new Vec3(-4, 6, 0)));
        State start =
                new ModelSky(List.of(now)).truth(pass, new double[] {-YEAR / 2}).get(0);
        double back = Math.toDegrees(Math.sqrt(MU * (1 + now.mass()) / (AU * AU * AU)) * YEAR / 2);
        ModelSky sky = new ModelSky(
                List.of(new ModelSky.Planet(now.body(), now.orbit(), now.mass(), now.anomalyDeg() - back, 0, 0)));

        Flight flight = check("Earth pass", sky, start, YEAR, 1e-11);

        Vec3 apart = flight.states().get(199).position().minus(now.at(0).position());
        assertThat(apart.norm()).isCloseTo(3e-4 * AU, withinPercentage(0.01));
        assertThat(flight.diagnostic("segments")).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02})
    void aHundredRevolutionsOfLowOrbitKeepTenDigitsWithOrWithoutDrag(double areaToMass) {
        Forces forces = Forces.of(new Gravity.Zonal(Gravity.EARTH_MU, EARTH_RADIUS, List.of(J2)));
        if (areaToMass > 0) {
            forces = forces.with(new Forces.Drag(new Atmosphere.Exponential(1e-12, 500, 60), 2.2, areaToMass));
        }
        State start = new Elements(6878 * 0.999, 0.001, Math.toRadians(51.6), 1, 2, 3).toState(Gravity.EARTH_MU);
        Problem problem = new Problem(start, Center.EARTH, 567_680, forces, new ModelSky(List.of()), 100);
        double[] times = Flight.times(problem.duration(), 400);
        List<State> truth = new ExtendedPrecision(
                        Gravity.EARTH_MU,
                        (t, state) -> oblateness(state.position()).plus(drag(state, areaToMass)),
                        (t, state) -> 1000)
                .states(start, times);

        Flight flight = Flight.local(problem, Options.NONE, 1e-14, 32, times);

        report("Low orbit, A/m = " + areaToMass, flight, truth);
        assertThat(flight.relativeError(truth)).isLessThan(1e-10);
    }

    @ParameterizedTest
    @EnumSource
    void theCarriedEstimateExceedsTheTrueError(Comet comet) {
        for (double tolerance : new double[] {1e-10, 1e-12}) {
            Flight flight = century(comet, Options.NONE, tolerance);

            assertThat(flight.diagnostic("carriedRelativeError")).isGreaterThan(flight.relativeError(truth(comet)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachSegmentRedoneAtDegree48IsWithinThreeTimesItsEstimate(Comet comet) {
        Problem problem = comet.sky().problem(comet.state(), 100 * YEAR);
        NodeForces forces = new NodeForces(problem, 48, 0);
        ReferenceConic conic = new ReferenceConic(MU);
        Segment fine = new Segment(conic, forces, 48, false);
        double[] point = new double[Trajectory.POINT];
        double[] redone = new double[6];
        for (double tolerance : new double[] {1e-10, 1e-12}) {
            PicardPath path = new PicardPath(problem, Settings.plain(tolerance, 16), null);
            path.begin(comet.state().toArray());
            do {
                path.advance(problem.duration());
                path.point(0, point);
                conic.osculate(point);
                forces.restart(point[Trajectory.TIME]);
                fine.layOut(path.end(), 48);
                assertThat(fine.solve(tolerance / 100, 1e-16, 1e-16, null)).isEqualTo(Segment.Verdict.CONVERGED);
                for (int i = 1; i <= 20; i++) {
                    path.point(path.end() * (i / 20.0), point);
                    fine.state(path.end() * (i / 20.0), redone);
                    assertThat(Flight.relativeError(List.of(State.of(point)), List.of(State.of(redone))))
                            .isLessThan(Math.max(3 * path.localError(), 1e-13));
                }
            } while (point[Trajectory.TIME] < problem.duration());
        }
    }

    @ParameterizedTest
    @CsvSource({"ENCKE, 2e-9", "CERES, 1e-11"})
    void theDoubleSeriesSavesSweepsAndLeadsToTheSameOrbit(Comet comet, double error) {
        Flight plain = century(comet, Options.NONE, 1e-14);

        Flight seeded = century(comet, Options.NONE.with("start", "first-order"), 1e-14);

        report(comet + ", seeded", seeded, truth(comet));
        assertThat(seeded.relativeError(truth(comet))).isLessThan(error);
        assertThat(seeded.diagnostic("sweeps")).isLessThan(plain.diagnostic("sweeps"));
        assertThat(seeded.diagnostic("seriesRectifications")).isBetween(1.0, 30.0);
        assertThat(seeded.outcome().warnings()).isEmpty();
    }

    private static Flight century(Comet comet, Options options, double tolerance) {
        return Flight.local(comet.sky().problem(comet.state(), 100 * YEAR), options, tolerance, 16, CENTURY);
    }

    private static List<State> truth(Comet comet) {
        return TRUTH.computeIfAbsent(comet, c -> c.sky().truth(c.state(), CENTURY));
    }

    private static Flight check(String name, ModelSky sky, State start, double duration, double error) {
        double[] times = Flight.times(duration, 400);
        List<State> truth = sky.truth(start, times);

        Flight flight = Flight.local(sky.problem(start, duration), Options.NONE, 1e-14, 16, times);

        report(name, flight, truth);
        assertThat(flight.relativeError(truth)).isLessThan(error);
        return flight;
    }

    private static void report(String name, Flight flight, List<State> truth) {
        System.out.printf(
                "%s: error %.1e, %d evaluations, %s%n",
                name,
                flight.relativeError(truth),
                flight.outcome().evaluations(),
                flight.outcome().diagnostics());
    }

    private static Vec3 oblateness(Vec3 r) {
        double k = -1.5 * J2 * Gravity.EARTH_MU * EARTH_RADIUS * EARTH_RADIUS / Math.pow(r.norm(), 5);
        double z = 5 * r.z() * r.z() / r.dot(r);
        return new Vec3(r.x() * (1 - z), r.y() * (1 - z), r.z() * (3 - z)).times(k);
    }

    private static Vec3 drag(State state, double areaToMass) {
        Vec3 r = state.position();
        Vec3 wind = state.velocity().minus(new Vec3(0, 0, ModelSky.SPIN).cross(r));
        double density = 1e-12 * Math.exp((500 - Wgs84.altitude(Math.hypot(r.x(), r.y()), r.z())) / 60);
        return wind.times(-0.5 * density * 2.2 * areaToMass * 1000 * wind.norm());
    }
}
