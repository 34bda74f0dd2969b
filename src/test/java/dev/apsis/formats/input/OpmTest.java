package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.peer.OrekitData;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** What an OPM says beside its state. */
class OpmTest {
    private static final String PLANNED = Samples.text("planned.opm");

    @Test
    void theMassAreasAndNamesComeBesideTheState() {
        StateFile file = Samples.read(PLANNED);
        NamedState state = file.states().get(0);
        assertThat(file.warnings()).isEmpty();
        assertThat(state.initialState()).containsEntry("objectName", "DEMO").containsEntry("designator", "2024-901A");
        assertThat(state.massKg()).isEqualTo(1000);
        assertThat(state.fileForces())
                .isEqualTo(Map.of(
                        "drag", Map.of("cd", 2.3, "areaToMassM2Kg", 0.01),
                        "srp", Map.of("cr", 1.3, "areaToMassM2Kg", 0.02)));
        assertThat(Samples.read(PLANNED.replace("DRAG_COEFF = 2.3", "DRAG_COEFF = 0"))
                        .states()
                        .get(0)
                        .fileForces())
                .containsOnlyKeys("srp");
    }

    @ParameterizedTest
    @ValueSource(strings = {"planned.opm", "horizons-yarkovsky.txt"})
    void theForcesAreTheDefaultOnesWithTheFilesAdded(String sample) {
        NamedState state = Samples.read(Samples.text(sample)).states().get(0);
        Map<String, Object> others = new LinkedHashMap<>(state.forces());
        others.keySet().removeAll(state.fileForces().keySet());
        assertThat(Samples.request(Map.of("initialState", state.initialState(), "duration", 60, "forces", others))
                        .echo())
                .isEqualTo(Samples.request(Map.of("initialState", state.initialState(), "duration", 60))
                        .echo());
    }

    @Test
    void eachManeuverSpendsTheFilesMassAndGainsItsVelocity() {
        List<Map<String, Object>> maneuvers =
                Samples.read(PLANNED).states().get(0).maneuvers();
        Map<String, Object> burn = maneuvers.get(0);
        Vec3 thrust = Samples.vector(burn, "thrustN");
        double exhaustSpeed = 9.80665 * (Double) burn.get("ispS");
        assertThat(burn).containsEntry("frame", "EME2000").containsEntry("duration", 200.0);
        assertThat(thrust.norm() * 200 / exhaustSpeed).isCloseTo(10, within(1e-10));
        assertThat(thrust.unit().times(exhaustSpeed * Math.log(1000 / 990.0)).toArray())
                .containsExactly(new double[] {18, 24, 0}, within(1e-10));

        Map<String, Object> impulse = maneuvers.get(1);
        assertThat(impulse).containsEntry("frame", "VNB").containsEntry("deltaVMS", List.of(2.0, 2.0, -1.0));
        assertThat(990 * Math.exp(-3 / (9.80665 * (Double) impulse.get("ispS"))))
                .isCloseTo(988.5, within(1e-10));
    }

    @Test
    void aBurnWithoutAMassIsAnImpulseAtItsMiddle() {
        String text = PLANNED.replace("MASS = 1000 [kg]\n", "");
        assertThat(Samples.read(text).states().get(0).maneuvers().get(0))
                .isEqualTo(Map.of(
                        "epoch", "2024-03-01T01:01:40.000000000",
                        "frame", "EME2000",
                        "deltaVMS", List.of(18.0, 24.0, 0.0)));
        assertThat(Samples.warnings(text)).contains("impulse at its middle", "needs a MASS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-01T01:00:00     | 2024-02-01T01:00:00      | before the state's epoch
            MAN_REF_FRAME = TNW     | MAN_REF_FRAME = SC_BODY  | manoeuvres are not used. Line 57
            -10 [kg]                | -1000 [kg]               | must leave some of the mass
            CY_X = 5e-5             | CY_X = 5                 | covariance of the file is not used
            CY_X = 5e-5             | ''                       | has no CY_X
            """)
    void whatCannotBeUsedIsNamedAndTheStateIsKept(String from, String to, String warning) {
        assertThat(Samples.warnings(PLANNED.replace(from, to))).contains("input-ignored", warning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ITRF2020", "TEME", "TNW"})
    void aCovarianceOnOtherAxesIsTurnedAsOrekitTurnsIt(String axes) {
        String text = PLANNED.replace("\nREF_FRAME = EME2000", "\nREF_FRAME = GCRF");
        Map<String, Object> given = Samples.first(text);
        AbsoluteDate date = OrekitData.date(Samples.instant(given));
        State state = new State(Samples.vector(given, "position"), Samples.vector(given, "velocity"));
        Orbit orbit = new CartesianOrbit(OrekitData.toPv(state), OrekitData.GCRF, date, Gravity.EARTH_MU * 1e9);
        StateCovariance theirs = axes.equals("TNW")
                ? new StateCovariance(MatrixUtils.createRealMatrix(Samples.matrix(given)), date, LOFType.TNW_INERTIAL)
                : new StateCovariance(
                        MatrixUtils.createRealMatrix(Samples.matrix(given)),
                        date,
                        axes.equals("TEME") ? OrekitData.CONTEXT.getFrames().getTEME() : OrekitData.itrf(),
                        OrbitType.CARTESIAN,
                        PositionAngleType.MEAN);
        double[][] expected =
                theirs.changeCovarianceFrame(orbit, OrekitData.GCRF).getMatrix().getData();
        double[][] ours = Samples.matrix(Samples.first(text.replace("= RTN", "= " + axes)));
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                assertThat(ours[i][j]).isCloseTo(expected[i][j], within(1e-6 * Math.sqrt(ours[i][i] * ours[j][j])));
            }
        }
    }

    @Test
    void aParsedStateWithASpanIsARequest() {
        Map<String, Object> body = JsonMapper.shared()
                .convertValue(Samples.read(PLANNED).states().get(0), new TypeReference<Map<String, Object>>() {});
        body.put("duration", "PT3H");
        assertThat(Samples.request(body).echo()).contains("thrustN", "covariance", "2024-901A", "nrlmsise00");
    }

    /** The expected position is by ERFA's IAU 2006/2000A matrix. */
    @Test
    void aTrueOfDateStateNamesItsTheory() {
        String text = Samples.text("true-of-date.opm");
        assertThat(Samples.start(Samples.first(text)).position().toArray())
                .containsExactly(new double[] {6999.8794, -37.6836, -16.3725}, within(1e-4));
        assertThat(Samples.warnings(text)).contains("IAU 2006");
    }
}
