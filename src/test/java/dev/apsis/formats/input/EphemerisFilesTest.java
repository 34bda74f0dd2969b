package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitData;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;

/** Other programs' ephemerides: SP3, STK, OEM and GMAT, as states and as a comparison's reference. */
class EphemerisFilesTest {
    private static final StateFileReader READER = new StateFileReader(Samples.DATA);

    @ParameterizedTest
    @CsvSource({
        "one-epoch.sp3, sp3, ITRF",
        "stk.e, stk, GCRF",
        "oem.xml, oem-xml, EME2000",
        "space-separated.txt, table, GCRF",
        "stk-report.txt, table, EME2000",
        "segments.oem, oem-kvn, GCRF",
        "gmat.txt, gmat, EME2000"
    })
    void oneStateIsTheSameInEveryEphemeris(String sample, String format, String frame) {
        StateFile file = Samples.read(Samples.text(sample));
        Map<String, Object> state = file.states().get(0).initialState();
        assertThat(file.format()).isEqualTo(format);
        assertThat(state)
                .containsEntry("center", "earth")
                .containsEntry("frame", frame)
                .containsEntry("units", "km")
                .containsEntry("position", List.of(7000.0, 0.0, 0.0))
                .containsEntry("velocity", List.of(0.0, 5.0, 5.6));
        // GMAT's day number has eleven decimals.
        assertThat(Samples.instant(state).secondsSince(Samples.DATA.time().parse("2024-03-01", TimeScale.UTC)))
                .isCloseTo(0, within(format.equals("gmat") ? 1e-6 : 0));
    }

    /**
     * Orekit's numerical orbit with J2 is the truth. Rounding to SP3's millimetres moves a position by 0.5 mm, and a
     * one-sided formula of 11 points magnifies that 88 times over the step, which is the tolerance.
     */
    @ParameterizedTest
    @CsvSource({"26560, 900", "12270, 120", "6900, 60"})
    void velocitiesDerivedFromPositionsAreRightEvenAtTheEnds(double radiusKm, int stepS) {
        double speed = Math.sqrt(Gravity.EARTH_MU / radiusKm);
        State start = new State(new Vec3(radiusKm, 0, 0), new Vec3(0.01, 0.6 * speed, 0.8 * speed));
        Epoch first = Samples.DATA.time().parse("2024-03-01", TimeScale.GPS);
        NumericalPropagator orekit = new NumericalPropagator(new ClassicalRungeKuttaIntegrator(stepS / 30.0));
        orekit.setOrbitType(OrbitType.CARTESIAN);
        orekit.addForceModel(new J2OnlyPerturbation(Gravity.EARTH_MU * 1e9, 6_378_136.3, 1.08263e-3, OrekitData.GCRF));
        orekit.setInitialState(new SpacecraftState(new CartesianOrbit(
                OrekitData.toPv(start), OrekitData.GCRF, OrekitData.date(first), Gravity.EARTH_MU * 1e9)));
        StringBuilder text = new StringBuilder("#cP2024  3  1  0  0  0.00000000      20 ORBIT IGS20 FIT TEST\n");
        List<State> truth = new ArrayList<>();
        for (int t = 0; t < 20 * stepS; t += stepS) {
            State state = OrekitData.toState(
                    orekit.propagate(OrekitData.date(first.plus(t))).getPVCoordinates(OrekitData.itrf()));
            Vec3 r = state.position();
            truth.add(state);
            text.append(String.format(
                    Locale.ROOT,
                    "*  2024  3  1 %2d %2d  0.00000000%nPG05%14.6f%14.6f%14.6f 999999.999999%n",
                    t / 3600,
                    t / 60 % 60,
                    r.x(),
                    r.y(),
                    r.z()));
        }
        StateFile file = Samples.read(text + "EOF\n");
        assertThat(file.warnings()).singleElement().asString().contains("input-assumed", "derived");
        for (int i = 0; i < truth.size(); i++) {
            Vec3 derived = Samples.vector(file.states().get(i).initialState(), "velocity");
            assertThat(1000 * derived.minus(truth.get(i).velocity()).norm())
                    .as("row " + i)
                    .isLessThan(88 * 0.5e-3 / stepS);
        }
    }

    @Test
    void anSp3GivesEachSatelliteAtEachEpochAndLeavesOutMissingPositions() {
        String text = Samples.text("positions.sp3");
        StateFile file = Samples.read(text);
        assertThat(file.states()).hasSize(12).extracting(NamedState::name).startsWith("G01", "E02", "G01");
        assertThat(file.states().get(0).initialState()).containsEntry("timeScale", "GPS");
        String gap = text.replaceFirst("PE02.*", "PE02      0.000000      0.000000      0.000000 999999.999999");
        assertThat(Samples.read(gap).states()).hasSize(11);
        assertThat(Samples.first(text.replace(" GPS ", " BDT "))).containsEntry("epoch", "2024-03-01T00:00:14");
    }

    @Test
    void olderAndRunTogetherSp3RecordsAreRead() {
        String text = Samples.text("one-epoch.sp3")
                .replace("#c", "#a")
                .replace("UTC", "ccc")
                .replaceAll("PL01.*", "P  1-123456.500000-223456.2500001234567.125000")
                .replace("VL01", "V  1");
        assertThat(Samples.read(text).states().get(0).name()).isEqualTo("G01");
        assertThat(Samples.first(text))
                .containsEntry("timeScale", "GPS")
                .containsEntry("position", List.of(-123_456.5, -223_456.25, 1_234_567.125));
    }

    @Test
    void positionsThatAreTooFewOrTooFarApartGiveNoVelocity() {
        assertThatThrownBy(() -> Samples.read(Samples.text("one-epoch.sp3").replaceAll("VL01.*\n", "")))
                .hasMessageContainingAll("Line 6", "too few");
        String aliased = Samples.text("positions.sp3").replace("*  2024  3  1  0 30", "*  2024  3  1  0 16");
        assertThatThrownBy(() -> Samples.read(aliased)).hasMessageContaining("no velocity");
    }

    @Test
    void anStkFileCountsSiSecondsAcrossALeapSecondAndHasStksDefaults() {
        Map<String, Object> state = Samples.first(Samples.text("stk.e")
                .replace("1 Mar 2024 00:00:00", "31 Dec 2016 23:59:00")
                .replace("CoordinateSystem ICRF", "DistanceUnit Kilometers")
                .replace("0.0 7000000.0", "6.1e1 7000.0"));
        assertThat(state)
                .containsEntry("epoch", "2017-01-01T00:00:00.000000000")
                .containsEntry("frame", "ITRF")
                .containsEntry("position", List.of(7000.0, 0.0, 0.0));
    }

    @Test
    void axesHeldAtAnEpochAreTurnedAsOrekitTurnsThem() {
        Map<String, Object> state = Samples.first(
                Samples.text("stk.e").replace("ICRF", "TEMEOfEpoch\nCoordinateSystemEpoch 1 Jan 2015 00:00:00"));
        Vec3 expected = OrekitData.toKm(OrekitData.CONTEXT
                .getFrames()
                .getTEME()
                .getStaticTransformTo(
                        OrekitData.GCRF, OrekitData.date(Samples.DATA.time().parse("2015-01-01", TimeScale.UTC)))
                .transformPosition(new Vector3D(7e6, 0, 0)));
        assertThat(state).containsEntry("frame", "GCRF");
        assertThat(Samples.vector(state, "position").minus(expected).norm()).isLessThan(1e-6);
    }

    @Test
    void aGmatReportGivesATableForEachSpacecraft() {
        StateFile file = Samples.read("""
                A.UTCGregorian A.X A.Y A.Z A.VX A.VY A.VZ B.Earth.SMA B.ECC B.INC B.RAAN B.AOP B.TA B.A1ModJulian
                01 Mar 2024 00:00:00.000 7000 0 0 0 5 5.6 8000 0.1 30 40 50 60 30370.5
                """);
        assertThat(file.states()).extracting(NamedState::name).containsExactly("A", "B");
        assertThat(file.states().get(0).initialState()).containsEntry("epoch", "2024-03-01T00:00:00.000");
        assertThat(file.states().get(1).initialState())
                .containsEntry("epoch", "2024-02-29T23:59:59.965618300")
                .containsEntry("timeScale", "TAI");
        assertThat(Samples.elements(file.states().get(1).initialState()))
                .containsEntry("semiMajorAxis", 8000.0)
                .containsEntry("trueAnomalyDeg", 60.0);
        assertThatThrownBy(() -> Samples.read(Samples.text("gmat.txt").replace("EarthMJ2000Eq", "MyAxes")))
                .hasMessageContaining("MyAxes");
    }

    @Test
    void anOemGivesItsUsableRowsWithTheirCovariances() {
        List<NamedState> states = Samples.read(Samples.text("segments.oem")).states();
        assertThat(states)
                .extracting(state -> state.initialState().get("covariance") instanceof Map<?, ?> covariance
                        ? covariance.get("frame") + " " + Samples.matrix(state.initialState())[0][0]
                        : "none")
                .containsExactly("GCRF 4.0E-4", "RTN 1.0E-4", "none", "none");
        assertThat(states.get(0).initialState()).containsEntry("designator", "2024-901A");
    }

    @Test
    void anOemInXmlHasAUsableSpanAndCovariancesToo() {
        String text = Samples.text("oem.xml");
        String row = text.substring(text.indexOf("<stateVector>"), text.indexOf("</data>"));
        String terms = CcsdsCovariance.KEYWORDS.stream()
                .map(name -> "<" + name + ">" + (name.equals("CY_Y") ? 4 : 0) + "</" + name + ">")
                .collect(Collectors.joining());
        StateFile file = Samples.read(text.replace(
                        row,
                        row.replace("03-01", "02-29") + row + "<covarianceMatrix><EPOCH>2024-03-01T00:00:00</EPOCH>"
                                + terms + "</covarianceMatrix>")
                .replace("<STOP_TIME>", "<USEABLE_START_TIME>2024-03-01T00:00:00</USEABLE_START_TIME><STOP_TIME>"));
        assertThat(file.states()).hasSize(1);
        assertThat(Samples.matrix(file.states().get(0).initialState())[1][1]).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"positions.sp3", "one-epoch.sp3", "stk.e", "oem.xml", "horizons-elements.txt", "ephemeris.json"})
    void aFileCutAnywhereIsRefusedOrGivesOnlyWhatTheWholeFileGives(String sample) {
        String text = Samples.text(sample);
        List<NamedState> whole = Samples.read(text).states();
        for (int length = 0; length < text.length(); length++) {
            try {
                assertThat(Samples.read(text.substring(0, length)).states())
                        .as("cut at " + length)
                        .isEqualTo(whole);
            } catch (StateFileException refusal) {
                assertThat(refusal.getMessage()).doesNotContain("\"file\"");
            }
        }
    }

    @Test
    void anOemCutInARowIsRefused() {
        String text = Samples.text("segments.oem");
        assertThatThrownBy(() -> Samples.read(text.substring(0, text.lastIndexOf("883"))))
                .hasMessageContaining("cut short");
    }

    @Test
    void aReferenceIsOneObjectsRowsWithTheStateAfterEachImpulse() {
        Ephemeris oem = READER.ephemeris(Samples.bytes("segments.oem"), null, 100);
        assertThat(oem.rows()).hasSize(3);
        assertThat(oem.rows().get(1)).containsEntry("velocity", List.of(-0.4877, 5.0895, 5.5883));
        assertThat(READER.ephemeris(Samples.bytes("positions.sp3"), "e02", 100).rows())
                .hasSize(6);
        assertThatThrownBy(() -> READER.ephemeris(Samples.bytes("positions.sp3"), null, 100))
                .hasMessageContainingAll("several objects", "'G01'", "'E02'");
        assertThatThrownBy(() -> READER.ephemeris(Samples.bytes("positions.sp3"), "G09", 100))
                .hasMessageContaining("'G01'");
        assertThatThrownBy(() -> READER.ephemeris(Samples.bytes("mean.tle"), "ALPHA (TEST)", 100))
                .hasMessageContaining("sgp4");
    }

    @Test
    void aLongReferenceIsThinnedEvenly() {
        Ephemeris thinned = READER.ephemeris(Samples.bytes("positions.sp3"), "G01", 4);
        assertThat(thinned.rows())
                .extracting(row -> row.get("epoch"))
                .containsExactly("2024-03-01T00:00:00", "2024-03-01T00:30:00", "2024-03-01T01:00:00");
        assertThat(thinned.warnings().toString()).contains("one in 2");
    }

    @Test
    void aReferenceMayBeATableOfElements() {
        Ephemeris ephemeris = READER.ephemeris(Samples.bytes("horizons-elements.txt"), null, 100);
        assertThat(Samples.vector(ephemeris.initialState(), "position").norm()).isCloseTo(2, within(1e-14));
        // The speed at perihelion is k sqrt((1 + e) / q), with Gauss's constant.
        assertThat(Samples.vector(ephemeris.initialState(), "velocity").norm())
                .isCloseTo(0.017_202_098_95 * Math.sqrt(0.6), within(1e-12));
    }
}
