package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.time.TimeScale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Asteroids and comets as the Minor Planet Center and JPL publish them. */
class SmallBodiesTest {
    @ParameterizedTest
    @CsvSource({
        "mpcorb-line.dat, mpcorb, TT, (99001) Demo",
        "jpl-asteroids.txt, jpl-asteroids, TDB, 99001 Demo",
        "asteroid-elements-no-frame.csv, csv, TDB, 99001 Demo"
    })
    void oneAsteroidHasTheSameElementsInEveryList(String sample, String format, String scale, String name) {
        StateFile file = Samples.read(Samples.text(sample));
        Map<String, Object> state = file.states().get(0).initialState();
        assertThat(file.format()).isEqualTo(format);
        assertThat(file.states().get(0).name()).isEqualTo(name);
        assertThat(state)
                .containsEntry("center", "sun")
                .containsEntry("frame", "ECLIPJ2000")
                .containsEntry("timeScale", scale)
                .containsEntry("units", "au");
        assertThat(Samples.instant(state)).isEqualTo(Samples.DATA.time().parse("2024-10-17", TimeScale.valueOf(scale)));
        assertThat(Samples.elements(state))
                .isEqualTo(Map.of(
                        "semiMajorAxis", 2.6,
                        "eccentricity", 0.12,
                        "inclinationDeg", 9.5,
                        "raanDeg", 80.1,
                        "argPeriapsisDeg", 70.2,
                        "meanAnomalyDeg", 140.3));
    }

    /** The time of perihelion has four decimals of a day, in which the asteroid moves 160 km. */
    @ParameterizedTest
    @ValueSource(strings = {"sbdb-query.json", "sbdb-object.json"})
    void theSmallBodyDatabasesAnswersGiveThatAsteroidToo(String sample) {
        State expected = Samples.start(Samples.first(Samples.text("jpl-asteroids.txt")));
        State state = Samples.start(Samples.first(Samples.text(sample)));
        assertThat(state.position().minus(expected.position()).norm()).isLessThan(80);
    }

    @Test
    void jplsListOfCometsGivesTheOrbitOfTheMinorPlanetCenters() {
        Map<String, Object> jpl = Samples.first(Samples.text("jpl-comets.txt"));
        Map<String, Object> mpc = Samples.first(
                Samples.text("comets-one-bad-row.txt").lines().findFirst().orElseThrow());
        assertThat(Samples.elements(jpl)).isEqualTo(Samples.elements(mpc));
        assertThat(Samples.instant(jpl).secondsSince(Samples.instant(mpc))).isCloseTo(0, within(0.002));
    }

    @Test
    void mpcorbsPreambleBlankMagnitudesAndProvisionalNamesAreRead() {
        String line = Samples.text("mpcorb-line.dat");
        String text = "MINOR PLANET CENTER ORBIT DATABASE\n\nDes'n  H  G  Epoch  M  Peri.\n-----\n" + line + "\n"
                + line.replace("99001   15.20  0.15", "K24A01B            ").replace("(99001) Demo", "2024 AB1    ");
        assertThat(Samples.read(text).states())
                .extracting(NamedState::name)
                .containsExactly("(99001) Demo", "2024 AB1");
        assertThatThrownBy(() -> Samples.read(line.substring(0, 99))).hasMessageContaining("not an asteroid's orbit");
    }

    @Test
    void aCometBeforeTheYear1IsRefusedInTheUsersOwnWords() {
        assertThatThrownBy(() -> Samples.read(Samples.text("comet-before-year-1.txt")))
                .hasMessageContainingAll("'-99 03 12.5000'", "before the year 1");
    }

    @Test
    void aBarycentricHorizonsTableStartsAboutTheSunWhereTheEphemerisPutsIt() {
        Map<String, Object> state = Samples.first(Samples.text("horizons-barycentric.txt"));
        assertThat(state).containsEntry("center", "ssb");
        assertThat(Samples.start(state).position().times(1 / Center.AU_KM).toArray())
                .containsExactly(new double[] {2.2076096, 0.0031843, 0.0011553}, within(2e-6));
    }

    @Test
    void aHorizonsTableOfElementsIsReadPlainOrAsCsv() {
        String plain = Samples.text("horizons-elements.txt");
        String csv =
                plain.substring(0, plain.indexOf("JDTDB")).replace("AU-D", "AU-D, deg, Julian Day Number (Tp)") + """
                JDTDB, Calendar Date (TDB), EC, QR, IN, OM, W, Tp, N, MA, TA, A, AD, PR,
                $$SOE
                2460380.5, A.D. 2024-Mar-11 00:00:00.0000, .2, 2, 10, 80, 70, 2460380.5, .249, 0, 0, 2.5, 3, 1443.8,
                $$EOE
                """;
        Map<String, Object> state = Samples.first(plain);
        assertThat(state).isEqualTo(Samples.first(csv)).containsEntry("frame", "ECLIPJ2000");
        assertThat(Samples.instant(state)).isEqualTo(Samples.DATA.time().parse("2024-03-11", TimeScale.TDB));
        assertThat(Samples.elements(state))
                .isEqualTo(Map.of(
                        "periapsisDistance", 2.0,
                        "eccentricity", 0.2,
                        "inclinationDeg", 10.0,
                        "raanDeg", 80.0,
                        "argPeriapsisDeg", 70.0,
                        "trueAnomalyDeg", 0.0));
    }

    @Test
    void elementsAboutTheBarycentreBecomeVectorsWithTheTablesOwnGm() {
        String text = Samples.text("horizons-elements.txt").replace("Sun (10)", "Solar System Barycenter (0)");
        Map<String, Object> state =
                Samples.first(text.replace("Output units", "Keplerian GM : 3E-04 au^3/d^2\nOutput units"));
        assertThat(Samples.vector(state, "velocity").norm()).isCloseTo(Math.sqrt(3e-4 * 1.2 / 2), within(1e-15));
        assertThatThrownBy(() -> Samples.read(text)).hasMessageContaining("Keplerian GM");
    }

    @ParameterizedTest
    @ValueSource(strings = {"horizons-yarkovsky.txt", "sbdb-object.json"})
    void theFilesOwnNonGravitationalLawIsReadyToPost(String sample) {
        Map<String, Object> law = Map.of("alpha", 1.0, "r0Au", 1.0, "m", 2.0, "n", 5.093, "k", 0.0);
        assertThat(Samples.read(Samples.text(sample)).states().get(0).fileForces())
                .isEqualTo(Map.of("outgassing", Map.of("a1", 0.0, "a2", -2e-13, "a3", 0.0, "law", law)));
    }

    @Test
    void oneTablesParametersDoNotReachTheNextAndADelayIsNamed() {
        String text = "AMRAT= 0.  DT= 35.\n" + Samples.text("horizons-yarkovsky.txt")
                + Samples.text("horizons-barycentric.txt");
        assertThat(Samples.read(text).states())
                .extracting(NamedState::hasSettings)
                .containsExactly(true, false);
        assertThat(Samples.warnings(text)).contains("DT of 35");
    }
}
