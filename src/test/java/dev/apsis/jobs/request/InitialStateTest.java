package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.ISS;
import static dev.apsis.jobs.request.Requests.MU;
import static dev.apsis.jobs.request.Requests.VECTORS;
import static dev.apsis.jobs.request.Requests.codes;
import static dev.apsis.jobs.request.Requests.from;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.propagation;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.frames.Frame;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitialStateTest {
    private static final String PLANE = "'inclinationDeg': 0, 'raanDeg': 0, 'argPeriapsisDeg': 0";

    private static void assertNear(Vec3 actual, double x, double y, double z, double tolerance) {
        assertThat(actual.toArray()).containsExactly(new double[] {x, y, z}, within(tolerance));
    }

    /** Vallado, Fundamentals of Astrodynamics and Applications, example 2-5, whose angles are printed to 0.001. */
    @Test
    void elementsGiveValladosPositionAndVelocity() {
        State state =
                state("'elements': {'semiMajorAxis': 36127.343, 'eccentricity': 0.832853, 'inclinationDeg': 87.870,"
                        + " 'raanDeg': 227.898, 'argPeriapsisDeg': 53.385, 'trueAnomalyDeg': 92.335}");

        assertNear(state.position(), 6524.834, 6862.875, 6448.296, 0.2);
        assertNear(state.velocity(), 4.901327, 5.533756, -1.976341, 1e-4);
    }

    /** At a true anomaly of 90 degrees r = p, and the time since periapsis has a closed form on every conic. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7, 1, 1.0002, 3, 4000})
    void aPeriapsisTimePlacesTheBodyOnAnyConic(double e) {
        double q = 7000;
        double p = q * (1 + e);
        double root = Math.sqrt(Math.abs(1 - e * e));
        double meanAnomaly = e < 1 ? Math.acos(e) - e * root : e * root - Math.log1p(e - 1 + root);
        double seconds = e == 1
                ? 2.0 / 3 * Math.sqrt(p * p * p / MU)
                : meanAnomaly * Math.sqrt(Math.pow(q / Math.abs(1 - e), 3) / MU);
        String epoch = LocalDateTime.of(2024, 3, 1, 0, 0)
                .minusNanos(Math.round(seconds * 1e9))
                .toString();

        State state = state("'elements': {'periapsisDistance': 7000, 'eccentricity': " + e + ", " + PLANE
                + ", 'periapsisTime': '" + epoch + "'}");

        assertNear(state.position(), 0, p, 0, 1e-10 * p);
        assertNear(state.velocity(), -Math.sqrt(MU / p), e * Math.sqrt(MU / p), 0, 1e-9 * (1 + e));
    }

    @Test
    void aHyperbolasMeanAnomalyIsNotWrapped() {
        double h = 3;
        State state = state("'elements': {'semiMajorAxis': -10000, 'eccentricity': 2, " + PLANE + ", 'meanAnomalyDeg': "
                + Math.toDegrees(2 * Math.sinh(h) - h) + "}");

        assertNear(state.position(), 10_000 * (2 - Math.cosh(h)), 10_000 * Math.sqrt(3) * Math.sinh(h), 0, 1e-7);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "180, -1"})
    void aCircularEquatorialOrbitGoesRoundTheWayItsInclinationSays(double inclination, int sense) {
        State state = state("'elements': {'semiMajorAxis': 42164, 'eccentricity': 0, 'inclinationDeg': " + inclination
                + ", 'raanDeg': 0, 'argPeriapsisDeg': 0, 'meanAnomalyDeg': 450}");

        assertNear(state.position(), 0, sense * 42_164, 0, 1e-9);
        assertNear(state.velocity(), -Math.sqrt(MU / 42_164), 0, 0, 1e-13);
    }

    @Test
    void elementsUseTheJobsOwnMu() {
        State state = propagation("'initialState': {'epoch': '2024-03-01', 'elements': {'semiMajorAxis': 10000,"
                        + " 'eccentricity': 0, " + PLANE + ", 'trueAnomalyDeg': 0}}, 'duration': 0,"
                        + " 'forces': {'gravity': {'muKm3S2': 250000}}")
                .scenario()
                .problem()
                .initial();

        assertNear(state.velocity(), 0, 5, 0, 1e-14);
    }

    @Test
    void metresAndAstronomicalUnitsBecomeKilometres() {
        assertThat(state("'units': 'M', 'position': [7000000, 0, 0], 'velocity': [0, 6000, 4500]"))
                .isEqualTo(state(VECTORS));
        State comet = state("'center': 'sun', 'units': 'au', 'position': [2, 0, 0], 'velocity': [0, 0.01, 0]");
        assertNear(comet.position(), 299_195_741.4, 0, 0, 1e-7);
        assertNear(comet.velocity(), 0, 17.314568368055557, 0, 1e-13);
    }

    /** The obliquity of the J2000 ecliptic is 84381.448 seconds of arc. */
    @Test
    void theEclipticsYAxisRisesAboveTheEquator() {
        State state = state("'center': 'sun', 'frame': 'eclipj2000', 'position': [0, 1e8, 0], 'velocity': [-30, 0, 0]");

        assertNear(state.position(), 0, 0.917482062069182e8, 0.397777155931914e8, 1e-5);
    }

    /** IERS Conventions 2010, 5.5.4: the J2000 pole lies at -16.617 and -6.819 mas in GCRF. */
    @Test
    void theFrameBiasMovesTheJ2000PoleTheRightWay() {
        double mas = Math.toRadians(1 / 3.6e6);
        State state = state("'frame': 'J2000', 'position': [0, 0, 100000], 'velocity': [2, 0, 0]");

        assertNear(state.position(), -16.617 * mas * 1e5, -6.819 * mas * 1e5, 1e5, 1e-6);
    }

    /** Vallado et al., "Revisiting Spacetrack Report #3", appendix C, and Vallado's example 3-15 for GCRF. */
    @Test
    void temeIsNotTakenForJ2000() {
        State state = propagation("'initialState': {'epoch': '2004-04-06T07:51:28.386009', 'frame': 'TEME',"
                        + " 'position': [5094.18016210, 6127.64465950, 6380.34453270],"
                        + " 'velocity': [-4.746131487, 0.785818041, 5.531931288]}, 'duration': 0")
                .scenario()
                .problem()
                .initial();

        assertNear(state.position(), 5102.508958, 6123.011401, 6378.136928, 0.002);
    }

    @Test
    void aTleGivesItsOwnEpochItsNameAndAWarningAndResultsInGcrf() {
        PropagationRequest request =
                propagation("'initialState': {'tle': '" + ISS.replace("\n", "\\n") + "'}, 'duration': 60");

        assertThat(request.echo()).contains("\"epoch\":\"2008-09-20T12:25:40.104192000\"");
        assertThat(request.scenario().name()).isEqualTo("ISS (ZARYA)");
        assertThat(request.scenario().presentation().frame()).isEqualTo(Frame.GCRF);
        assertThat(codes(request.scenario().warnings())).containsExactly("tle-accuracy");
    }

    @Test
    void aDecayedTleIsAnErrorAndNoNumbers() {
        RequestException refusal = refusal(() -> propagation("'initialState': {'epoch': '2005-12-30', 'tle':"
                + " '1 28872U 05037B   05333.02012661  .25992681  00000-0  24476-3 0  1534\\n"
                + "2 28872  96.4736 157.9986 0303955 244.0492 110.6523 16.46015938 10708'}, 'duration': 60"));

        assertThat(pointers(refusal)).containsExactly("/initialState/tle");
        assertThat(refusal).hasMessageContaining("decayed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'position': [7000000, 0, 0], 'velocity': [0, 7500, 0]                       | metres given as kilometres
            'position': [7000, 0, 0], 'velocity': [0, 7500, 0]                          | metres given as kilometres
            'position': [7000000, 0, 0], 'velocity': [0, 7.5, 0]                        | metres given as kilometres
            'units': 'm', 'position': [7000000, 0, 0], 'velocity': [0, 7.5, 0]          | km/s given as m/s
            'position': [1.5e8, 0, 0], 'velocity': [0, 30, 0]                           | set center to "sun"
            'center': 'sun', 'position': [1.5e11, 0, 0], 'velocity': [0, 30000, 0]      | metres given as kilometres
            'center': 'sun', 'position': [1.5e8, 0, 0], 'velocity': [0, 0.017, 0]       | au/day given as km/s
            'center': 'sun', 'units': 'au', 'position': [1, 0, 0], 'velocity': [0, 30, 0] | given as au
            """)
    void aStateInTheWrongUnitsThatCouldStillBeRunGetsAWarning(String fields, String words) {
        assertThat(from(fields).warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("suspicious-units");
            assertThat(warning.message()).contains(words);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'position': [7000, 0, 0], 'velocity': [0, 0, 0]",
                "'position': [7000, 0, 0], 'velocity': [12, 0, 0]",
                "'position': [1500000, 0, 0], 'velocity': [0, 0.3, 0]",
                "'frame': 'ITRF', 'units': 'm', 'position': [42164000, 0, 0], 'velocity': [0, 0.1, 0]",
                "'frame': 'ITRF', 'position': [0, 0, 6356.7523143], 'velocity': [0, 0, 3]",
                "'frame': 'ITRF', 'position': [6378.137, 0, 0], 'velocity': [3, 0, 0]",
                "'center': 'sun', 'position': [900000, 0, 0], 'velocity': [0, 540, 0]",
                "'center': 'sun', 'units': 'au', 'position': [165, 0, 0], 'velocity': [0.0098, 0, 0]"
            })
    void anUnusualStateThatIsRealGetsNoWarning(String fields) {
        assertThat(from(fields).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'position': [1, 0, 0], 'velocity': [0, 0.017, 0]                     | position | au given as kilometres
            'center': 'sun', 'position': [1, 0, 0], 'velocity': [0, 0.017, 0]    | position | au given as kilometres
            'units': 'm', 'position': [7000, 0, 0], 'velocity': [0, 7.5, 0]      | position | kilometres given as metres
            'position': [400, 0, 0], 'velocity': [0, 7.5, 0]                     | position | not from its surface
            'position': [6370, 0, 0], 'velocity': [0, 7.5, 0]                    | position | below the stop altitude
            'position': [0, 0, 0], 'velocity': [0, 0, 0]                         | position | must not be zero
            'position': [7e6, 0, 0], 'velocity': [0, 300000, 0]                  | velocity | faster than light
            'position': [7000, 0], 'velocity': [0, 7.5, 0]                       | position | a list of 3 numbers
            'position': [7000, '0', 0], 'velocity': [0, 7.5, 0]                  | position/1 | Must be a number
            'position': [7000, 1e999, 0], 'velocity': [0, 7.5, 0]                | position/1 | finite
            'position': [7000, 0, 0]                                             | velocity | Is required
            'velocity': [7, 0, 0]                                                | position | Is required
            'position': [7000, 0, 0], 'velocity': [0, 7.5, 0], 'elements': {}    | elements | only one of
            'frame': 'ICRF', 'position': [7000, 0, 0], 'velocity': [0, 7.5, 0]   | frame    | go with center "sun"
            'timeScale': 'UT1', 'position': [7000, 0, 0], 'velocity': [0, 7.5, 0] | timeScale | UTC, TAI, TT, TDB or GPS
            """)
    void aStateThatCannotBeIsRefusedWithTheLikelyCause(String fields, String field, String words) {
        RequestException refusal = refusal(() -> from(fields));

        assertThat(refusal.status()).isEqualTo(422);
        assertThat(pointers(refusal)).containsExactly("/initialState/" + field);
        assertThat(refusal).hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'semiMajorAxis': 7000, 'eccentricity': 1, 'trueAnomalyDeg': 0            | semiMajorAxis
            'semiMajorAxis': 7000, 'eccentricity': 2, 'trueAnomalyDeg': 0            | semiMajorAxis
            'semiMajorAxis': -7000, 'eccentricity': 0.5, 'trueAnomalyDeg': 0         | semiMajorAxis
            'semiMajorAxis': 7000, 'eccentricity': -0.1, 'trueAnomalyDeg': 0         | eccentricity
            'periapsisDistance': 7000, 'eccentricity': 1, 'meanAnomalyDeg': 10       | meanAnomalyDeg
            'periapsisDistance': 7000, 'eccentricity': 1, 'trueAnomalyDeg': 180      | trueAnomalyDeg
            'periapsisDistance': 7000, 'eccentricity': 2, 'trueAnomalyDeg': 239      | trueAnomalyDeg
            'periapsisDistance': 7000, 'eccentricity': 0                             | trueAnomalyDeg
            'periapsisDistance': 7000, 'eccentricity': 0, 'periapsisTime': null      | periapsisTime
            """)
    void elementsThatContradictEachOtherAreRefused(String fields, String field) {
        assertThat(pointers(refusal(() -> from("'elements': {" + PLANE + ", " + fields + "}"))))
                .containsExactly("/initialState/elements/" + field);
    }

    @Test
    void elementsAreRefusedInAFrameThatTurns() {
        assertThat(pointers(
                        refusal(() -> from("'frame': 'ITRF', 'elements': {'semiMajorAxis': 7000, 'eccentricity': 0, "
                                + PLANE + ", 'trueAnomalyDeg': 0}"))))
                .containsExactly("/initialState/frame");
    }
}
