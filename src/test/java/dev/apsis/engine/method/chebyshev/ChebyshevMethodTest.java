package dev.apsis.engine.method.chebyshev;

import static dev.apsis.engine.method.chebyshev.ModelSky.YEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.cases.Case;
import dev.apsis.engine.Orbits;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Output;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.Run;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.method.Tolerance;
import dev.apsis.engine.method.chebyshev.ModelSky.Comet;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.peer.OrekitPeer;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** The method as jobs call it. */
class ChebyshevMethodTest {
    private static final Options FIRST_ORDER = Options.NONE.with("solution", "first-order");
    private static final Options SEEDED = Options.NONE.with("start", "first-order");
    private static final String DRAG = """
            "drag": {"model": "nrlmsise00", "cd": 2.2, "areaToMassM2Kg": 0.02,
                     "spaceWeather": {"f107": 150, "ap": 15}}""";

    private final ChebyshevMethod method = new ChebyshevMethod();

    @ParameterizedTest
    @ValueSource(doubles = {21_600, -21_600})
    void segmentsEndAtTheShadowsEdgesAndFollowThePenumbra(double duration) {
        Case sail = earth(7200, 0.01, duration, "\"srp\": {\"cr\": 1.5, \"areaToMassM2Kg\": 10}");

        Flight flight = againstOrekit(sail, Options.NONE, 1e-6);

        assertThat(flight.diagnostic("shadowEdges")).isGreaterThanOrEqualTo(12);
        assertThat(flight.diagnostic("rejectedSegments")).isLessThan(flight.diagnostic("segments"));
    }

    @Test
    void aLowPerigeeIsFollowedThroughTheSeamsOfTheAtmosphere() {
        againstOrekit(earth(6500, 0.3, 12_000, DRAG), Options.NONE, 1e-5);
    }

    @Test
    void acrossMidnightTheDensityIsEvaluatedAtFewerThanHalfTheNodesOfAFineField() {
        String field = "\"gravity\": {\"model\": \"egm96\", \"degree\": 36, \"order\": 36}, ";

        Flight flight = againstOrekit(earth(6900, 0.001, 20_000, field + DRAG), Options.NONE, 1e-5);

        assertThat(flight.diagnostic("densityEvaluations"))
                .isLessThan(flight.outcome().evaluations() / 2.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 33, 64})
    void anyDegreeThatIsAskedForIsUsedAndReachesTheAccuracy(int degree) {
        Case zonal = earth(7000, 0.1, 20_000, "\"gravity\": {\"model\": \"egm96\", \"degree\": 4, \"order\": 0}");

        Flight flight = againstOrekit(zonal, Options.NONE.with("degree", degree), 1e-5);

        assertThat(flight.diagnostic("degree")).isEqualTo(degree);
    }

    @Test
    void aDescentThroughDenseAirEndsWhereOrekitsDoes() {
        Case descent = earth(6420, 0.02, 20_000, DRAG);
        Problem p = descent.problem();
        Problem toGround = new Problem(p.initial(), p.center(), p.duration(), p.forces(), p.environment(), 20);
        OrekitPeer.Run expected = new OrekitPeer(toGround, descent.epoch()).run(OrekitPeer.Settings.tight(1e-7));

        Ending ending = Flight.of(toGround, Options.NONE, Tolerance.of(1e-4), new double[0])
                .outcome()
                .ending();

        assertThat(ending.termination()).isEqualTo(Termination.ALTITUDE);
        assertThat(ending.state().position().minus(expected.last().position()).norm())
                .isLessThan(1e-4);
    }

    @Test
    void aFallFromRestTakesTheTimeOfTheClosedForm() {
        Problem p = earth(7000, 0, 1e6, "").problem();
        double from = 400_000;
        double x = 6378.137 / from;
        Problem fall = p.startingAt(new State(new Vec3(from, 0, 0), Vec3.ZERO));

        Ending ending = Flight.of(fall, Options.NONE, Tolerance.of(1e-6), new double[0])
                .outcome()
                .ending();

        // The x axis is within a hundredth of a radian of the true equator, where the ground is 2 m lower at most.
        double expected = Math.sqrt(from * from * from / (2 * Gravity.EARTH_MU))
                * (Math.sqrt(x * (1 - x)) + Math.acos(Math.sqrt(x)));
        assertThat(ending.termination()).isEqualTo(Termination.ALTITUDE);
        assertThat(ending.seconds()).isCloseTo(expected, within(2e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.31, 0.5, 0.77})
    void aBriefPassByTheLightestPlanetIsNoticedAtALooseAccuracy(double when) {
        ModelSky.Planet pluto =
                new ModelSky.Planet(Body.PLUTO, ModelSky.orbit(39.5, 0.25, 17, 110, 114), 7.3e-9, 20, 0, 0);
        ModelSky sky = new ModelSky(List.of(pluto));
        State near = pluto.at(when * 8 * YEAR);
        State pass = new State(
                near.position().plus(new Vec3(0, 0, 12_000)), near.velocity().plus(new Vec3(10, -9, 0)));
        State start = new Conic(pass, ModelSky.MU).after(-when * 8 * YEAR);
        double[] times = Flight.times(8 * YEAR, 20);

        Flight flight = Flight.of(sky.problem(start, 8 * YEAR), Options.NONE, Tolerance.of(1000), times);

        assertThat(flight.errorKm(sky.truth(start, times))).isLessThan(1000);
    }

    @Test
    void aStartInsideAPlanetEndsAtOnce() {
        State earth = ModelSky.EARTH.at(0);
        State above = new State(earth.position().plus(new Vec3(0, 0, 100)), earth.velocity());
        Problem problem = new ModelSky(List.of(ModelSky.EARTH)).problem(above, YEAR);

        Ending ending = Orbits.run(Orbits.request(problem, "chebyshev", 1000)).ending();

        assertThat(ending.termination()).isEqualTo(Termination.IMPACT);
        assertThat(ending.seconds()).isZero();
    }

    @Test
    void aRunWithSlackIsReallyWorse() {
        ModelSky sky = Comet.ENCKE.sky();
        Problem problem = sky.problem(Comet.ENCKE.state(), 20 * YEAR);
        double[] times = Flight.times(problem.duration(), 100);
        List<State> truth = sky.truth(problem.initial(), times);

        double kept = Flight.of(problem, Options.NONE, Tolerance.of(1), times).errorKm(truth);
        double check =
                Flight.of(problem, Options.NONE, new Tolerance(1, 50), times).errorKm(truth);

        assertThat(kept).isLessThan(1);
        assertThat(check).isBetween(3 * kept, 50.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            earth | 7000 | 0.1 | {}                       | about the Sun
            sun   | 1e8  | 1.5 | {}                       | not bound
            sun   | 1e5  | 0.9 | {}                       | meets the Sun
            sun   | 1e8  | 0.5 | {"thirdBodies":["moon"]} | earth-moon
            sun   | 1e8  | 0.5 | {"relativity":true}      | relativity
            sun   | 1e8  | 0.5 | {"outgassing":{"a1":1e-9,"a2":0,"a3":0}} | outgassing
            sun   | 1e8  | 0.5 | {"srp":{"cr":1,"areaToMassM2Kg":1}}      | radiation pressure
            """)
    void theFirstOrderTheoryRefusesWhatItDoesNotCoverAndSaysWhy(
            String center, double periapsis, double e, String forces, String reason) {
        Problem problem =
                request(center, periapsis, e, e < 1 ? 180 : 0, 1000, forces).problem();

        assertThat(method.refusal(problem, FIRST_ORDER).orElseThrow()).contains(reason, "option solution");
        assertThat(method.refusal(problem, SEEDED).orElseThrow()).contains(reason, "option start");
        assertThat(method.refusal(problem, Options.NONE)).isEmpty();
    }

    @Test
    void onlyTheFirstOrderSolutionHasAFixedErrorAndItTakesNoStart() {
        assertThat(method.fixedError(FIRST_ORDER)).contains("the first-order theory");
        assertThat(method.fixedError(SEEDED.with("degree", 12))).isEmpty();
        assertThat(method.conflict(FIRST_ORDER.with("start", "first-order"))).isPresent();
        assertThat(method.conflict(FIRST_ORDER.with("start", "conic"))).isEmpty();
    }

    @Test
    void theBuildingOfASeriesCanBeCancelled() {
        State start = ModelSky.orbit(3.463, 0.641, 7.04, 50.14, -22).toState(ModelSky.MU);
        Problem problem = new ModelSky(List.of(ModelSky.JUPITER)).problem(start, YEAR);
        Monitor cancelling = fraction -> {
            throw new CancellationException();
        };

        // Left alone, this series would be refused before the first step.
        assertThatThrownBy(
                        () -> method.propagate(new Run(problem, FIRST_ORDER, Tolerance.of(1), Output.NONE, cancelling)))
                .isInstanceOf(CancellationException.class);
    }

    private static Flight againstOrekit(Case given, Options options, double km) {
        Problem problem = given.problem();
        double[] times = Flight.times(problem.duration(), 50);
        List<State> expected = new OrekitPeer(problem, given.epoch())
                .run(OrekitPeer.Settings.tight(1e-8), times)
                .states();

        Flight flight = Flight.of(problem, options, Tolerance.of(km / 3), times);

        assertThat(flight.errorKm(expected)).isLessThan(km);
        return flight;
    }

    private static Case earth(double periapsis, double e, double duration, String forces) {
        return request("earth", periapsis, e, 180, duration, "{" + forces + "}");
    }

    private static Case request(
            String center, double periapsis, double e, double anomaly, double duration, String forces) {
        return new Case("made up", JsonMapper.shared().readTree("""
                {"request": {"initialState": {"epoch": "2010-03-20T21:00:00", "center": "%s",
                   "elements": {"periapsisDistance": %s, "eccentricity": %s, "inclinationDeg": 40, "raanDeg": 10,
                                "argPeriapsisDeg": 70, "trueAnomalyDeg": %s}},
                 "duration": %s, "forces": %s}}""".formatted(
                        center, periapsis, e, anomaly, duration, forces)));
    }
}
