package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.ISS;
import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.codes;
import static dev.apsis.jobs.request.Requests.lowOrbit;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.propagation;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Forces;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests that can be run, but whose answer would mislead. */
class PlausibleForcesTest {
    static final String VANGUARD = "VANGUARD 1\\n"
            + "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753\\n"
            + "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667";

    private static final String STATION = "'initialState': {'tle': '" + ISS.replace("\n", "\\n") + "'}";
    private static final String MARS =
            "'initialState': {'epoch': '2000-01-01T12:00:00', 'timeScale': 'TDB', 'center': 'sun',"
                    + " 'frame': 'ECLIPJ2000', 'units': 'au', 'elements': {'semiMajorAxis': 1.52371, 'eccentricity': 0.093394,"
                    + " 'inclinationDeg': 1.84969, 'raanDeg': 49.5595, 'argPeriapsisDeg': 286.4968, 'meanAnomalyDeg': 19.3902}},"
                    + " 'duration': 'P365D'";

    private static List<Warning> warnings(String fields) {
        return propagation(fields).scenario().warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            6600  | 0.001 | 20  | 'duration': 'P30D'                                         | true
            6600  | 0.001 | 20  | 'duration': 'P30D', 'forces': {}                           | true
            6600  | 0.001 | 20  | 'duration': 'P30D', 'forces': {'drag': {'areaToMassM2Kg': 0.01}} | false
            6778  | 0.001 | 20  | 'duration': 'P1D'                                          | true
            6778  | 0.001 | 20  | 'duration': 'P1D', 'forces': {}                            | false
            6778  | 0     | 20  | 'duration': 'PT1H'                                         | false
            6778  | 0.001 | 20  | 'startEpoch': '2024-03-09', 'duration': 60                 | true
            6778  | 0.001 | 20  | 'duration': 'P1D', 'maneuvers': [{'seconds': 600, 'frame': 'VNB', 'deltaVMS': [900, 0, 0]}] | true
            6778  | 0.001 | 20  | 'duration': 'P1D', 'maneuvers': [{'seconds': 600, 'frame': 'VNB', 'deltaVMS': [900, 0, 0]}, {'at': 'apoapsis', 'frame': 'VNB', 'deltaVMS': [700, 0, 0]}] | false
            6778  | 0.001 | 20  | 'duration': 'P1D', 'maneuvers': [{'seconds': 600, 'frame': 'VNB', 'deltaVMS': [1, 0, 0]}]   | true
            6778  | 0.001 | 20  | 'duration': '-P1D', 'maneuvers': [{'seconds': 0, 'frame': 'VNB', 'deltaVMS': [-2000, 0, 0]}] | false
            7378  | 0.001 | 20  | 'duration': 'P1D'                                          | false
            42164 | 0     | 20  | 'duration': 'P1000D'                                       | false
            24400 | 0.73  | 170 | 'duration': 'PT1H'                                         | false
            24400 | 0.73  | 170 | 'duration': 'P10D'                                         | true
            """)
    void omittedDragIsMentionedWhereItMatters(double axis, double e, double anomaly, String rest, boolean warned) {
        List<String> codes =
                codes(warnings("'initialState': {'epoch': '2024-03-01', 'elements': {'semiMajorAxis': " + axis
                        + ", 'eccentricity': " + e + ", 'inclinationDeg': 51.6, 'raanDeg': 10, 'argPeriapsisDeg': 20,"
                        + " 'meanAnomalyDeg': " + anomaly + "}}, " + rest));

        assertThat(codes.contains("drag-omitted")).isEqualTo(warned);
    }

    /** By vis-viva, 150 m/s less on a circle of 7,178 km leaves a semi-major axis of 6,902.9 km and a perigee of 250 km. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            7178 | 'seconds': 600, 'deltaVMS': [-150, 0, 0]    | as low as 250 km | from /maneuvers/0 to the end of the span
            7178 | 'at': 'apoapsis', 'deltaVMS': [-150, 0, 0]  | as low as 250 km | from /maneuvers/0 to the end of the span
            6678 | 'seconds': 86400, 'deltaVMS': [900, 0, 0]   | as low as 300 km | until /maneuvers/0 changes the orbit
            """)
    void omittedDragIsJudgedOnTheOrbitsThatManeuversLeave(double axis, String maneuver, String height, String when) {
        assertThat(warnings("'initialState': {'epoch': '2024-03-01', 'elements': {'semiMajorAxis': " + axis
                        + ", 'eccentricity': 1e-6, 'inclinationDeg': 51.6, 'raanDeg': 10, 'argPeriapsisDeg': 20,"
                        + " 'meanAnomalyDeg': 20}}, 'duration': 'P2D', 'maneuvers': [{'frame': 'VNB', " + maneuver
                        + "}]"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains(height, when));
    }

    @Test
    void aStoredRequestGivesTheSameWarningAgain() {
        PropagationRequest request = propagation(STATION + ", 'duration': 'P300D'");

        assertThat(READER.propagation(READER.parse(request.echo().getBytes(StandardCharsets.UTF_8)))
                        .scenario()
                        .warnings())
                .isEqualTo(request.scenario().warnings());
    }

    @Test
    void aLowTleIsToldOfItsDragUnlessSgp4FollowsIt() {
        assertThat(codes(warnings(STATION + ", 'duration': 'P1D'"))).containsExactly("tle-accuracy", "drag-omitted");
        assertThat(codes(warnings(STATION + ", 'duration': 'P1D', 'method': 'sgp4'")))
                .containsExactly("tle-accuracy");
    }

    @Test
    void sgp4TakesAnEmptyListOfManeuvers() {
        assertThat(codes(warnings(STATION + ", 'duration': 60, 'method': 'sgp4', 'maneuvers': []")))
                .containsExactly("tle-accuracy");
    }

    @Test
    void dragFromATleIsItsBStarAndSurvivesStorage() {
        PropagationRequest request = propagation(
                "'initialState': {'tle': '" + VANGUARD + "'}, 'duration': 60, 'forces': {'drag': {'fromTle': true}}");
        Forces.Drag drag = Objects.requireNonNull(READER.propagation(tree(request.echo()))
                .scenario()
                .problem()
                .forces()
                .drag());

        assertThat(drag.cd() * drag.areaToMassM2Kg()).isCloseTo(12.741621 * 0.28098e-4, within(1e-15));
        assertThat(codes(request.scenario().warnings())).contains("drag-from-tle");
    }

    @Test
    void dragFromATleNeedsAPositiveBStarAndNoAreaBesideIt() {
        String fromTle = ", 'duration': 60, 'forces': {'drag': {'fromTle': true";

        assertThat(pointers(refusal(() -> propagation(STATION + fromTle + "}}"))))
                .containsExactly("/forces/drag/fromTle");
        assertThat(pointers(refusal(() -> propagation(LOW + fromTle + ", 'cd': 2}}"))))
                .containsExactly("/forces/drag/cd", "/forces/drag/fromTle");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'j': [-0.00108263]                   | looks like C20
            'j': [0.000484]                      | normalised
            'j': [-0.000484]                     | normalised
            'j': [0, 0.00108263]                 | leave out J0 and J1
            'j': [1.08263]                       | used as given
            'j': [0.00108263, 2.53e-6]           | J3
            'j': [0.00108263], 'muKm3S2': 39860  | muKm3S2
            """)
    void aSlipInTheGravityFieldIsNamed(String gravity, String words) {
        assertThat(lowOrbit("'forces': {'gravity': {'model': 'zonal', " + gravity + "}}")
                        .scenario()
                        .warnings())
                .filteredOn(warning -> warning.code().equals("suspicious-gravity"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains(words));
    }

    @Test
    void theEarthsOwnZonalTermsRaiseNoSuspicion() {
        assertThat(lowOrbit(
                                "'forces': {'gravity': {'model': 'zonal', 'muKm3S2': 398601.3, 'j': [0.0010827, -2.56e-6]}}")
                        .scenario()
                        .warnings())
                .isEmpty();
    }

    @Test
    void aPlanetsOwnOrbitIsToldToLeaveThePlanetOut() {
        assertThat(warnings(MARS)).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("bound-to-body");
            assertThat(warning.message()).contains("Mars", "thirdBodies");
        });
        assertThat(warnings(MARS + ", 'forces': {'thirdBodies': ['jupiter']}")).isEmpty();
    }

    @Test
    void aStartInsideABodyIsRefused() {
        double[] moon = new double[3];
        lowOrbit("'name': 'a'")
                .scenario()
                .problem()
                .environment()
                .positions(List.of(Body.MOON))
                .at(0, moon);
        moon[0] += 1700;

        RequestException refusal = refusal(() -> propagation("'initialState': {'epoch': '2024-03-01', 'position': "
                + Arrays.toString(moon) + ", 'velocity': [0, 0, 9]}, 'duration': 60"));

        assertThat(pointers(refusal)).containsExactly("/initialState");
        assertThat(refusal).hasMessageContaining("inside the Moon, 1700 km");
    }

    @Test
    void solidTidesActAboutTheEarthAndNeedThePlanets() {
        assertThat(lowOrbit("'forces': {'solidTides': true}")
                        .scenario()
                        .mission()
                        .needs(DataNeed.PLANETS))
                .isTrue();
        assertThat(pointers(refusal(() -> propagation(MARS + ", 'forces': {'solidTides': true}"))))
                .containsExactly("/forces/solidTides");
    }

    @Test
    void theOutgassingLawIsWaterIceUnlessItIsGiven() {
        String forces = MARS + ", 'forces': {'outgassing': {'a2': 1e-13";

        assertThat(propagation(forces + "}}").scenario().problem().forces().outgassing())
                .isEqualTo(new Forces.Outgassing(0, 1e-13, 0, Forces.Law.WATER_ICE));
        assertThat(propagation(forces + ", 'law': {'alpha': 1, 'r0Au': 1, 'm': 2, 'k': 0}}}")
                        .scenario()
                        .problem()
                        .forces()
                        .outgassing())
                .isEqualTo(new Forces.Outgassing(0, 1e-13, 0, new Forces.Law(1, 1, 2, 5.093, 0)));
    }
}
