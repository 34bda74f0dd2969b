package dev.apsis.formats.output;

import static dev.apsis.formats.output.EphemerisFormat.CSV;
import static dev.apsis.formats.output.EphemerisFormat.JSON;
import static dev.apsis.formats.output.EphemerisFormat.OEM;
import static dev.apsis.formats.output.Written.MU;
import static dev.apsis.formats.output.Written.plain;
import static dev.apsis.formats.output.Written.text;
import static dev.apsis.formats.output.Written.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class TableFileTest {
    private static final double[] ROW = {60, 7000, 1000, 2000, -1, 7, 0.5};

    private static JsonNode states(String json) {
        return JsonMapper.shared().readTree(json).get("states");
    }

    private static double[] numbers(String csvLine) {
        return Arrays.stream(csvLine.split(","))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static JsonNode elements(double x, double y, double z, double vx, double vy, double vz) {
        return states(text(JSON, plain(), true, new double[] {0, x, y, z, vx, vy, vz}))
                .get(0)
                .get("elements");
    }

    private static void assertElements(JsonNode elements, double tolerance, double... eccentricityAndAngles) {
        double[] actual = Stream.of(
                        "eccentricity",
                        "inclinationDeg",
                        "raanDeg",
                        "argPeriapsisDeg",
                        "trueAnomalyDeg",
                        "meanAnomalyDeg")
                .limit(eccentricityAndAngles.length)
                .mapToDouble(field -> elements.get(field).doubleValue())
                .toArray();
        assertThat(actual).containsExactly(eccentricityAndAngles, within(tolerance));
    }

    @Test
    void csvHasOneHeaderThatNamesTheTimeScaleAndTheUnits() {
        assertThat(text(CSV, plain(), false, ROW)).isEqualTo("""
                epoch_utc,seconds,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s
                2024-03-01T00:01:00.000000000,60.0,7000.0,1000.0,2000.0,-1.0,7.0,0.5
                """);
        assertThat(text(CSV, view("2024-03-01", TimeScale.GPS, Frame.GCRF, Units.M), false, ROW))
                .isEqualTo("""
                epoch_gps,seconds,x_m,y_m,z_m,vx_m_s,vy_m_s,vz_m_s
                2024-03-01T00:01:00.000000000,60.0,7000000.0,1000000.0,2000000.0,-1000.0,7000.0,500.0
                """);
    }

    @Test
    void astronomicalUnitsGoWithDays() {
        List<String> lines = text(CSV, view("2024-03-01", TimeScale.TDB, Frame.ICRF, Units.AU), false, new double[] {
                    0, 149_597_870.7, 0, 0, 0, 1731.4568368055557, 0
                })
                .lines()
                .toList();

        assertThat(lines.get(0)).isEqualTo("epoch_tdb,seconds,x_au,y_au,z_au,vx_au_day,vy_au_day,vz_au_day");
        assertThat(numbers(lines.get(1))).containsExactly(new double[] {0, 1, 0, 0, 0, 1, 0}, within(1e-15));
    }

    @Test
    void doublesRoundTripInCsvAndJsonAcrossManyBuffers() {
        Random random = new Random(4);
        double[][] rows = new double[3000][];
        Arrays.setAll(
                rows,
                i -> random.doubles(7)
                        .map(x -> (x - 0.5) * Math.pow(10, random.nextInt(18) - 9))
                        .toArray());

        List<String> lines = text(CSV, plain(), false, rows).lines().skip(1).toList();
        JsonNode states = states(text(JSON, plain(), false, rows));

        assertThat(lines.stream().map(TableFileTest::numbers).toArray(double[][]::new))
                .isDeepEqualTo(rows);
        assertThat(states.valueStream()
                        .map(state -> List.of(
                                        "/seconds",
                                        "/position/0",
                                        "/position/1",
                                        "/position/2",
                                        "/velocity/0",
                                        "/velocity/1",
                                        "/velocity/2")
                                .stream()
                                .mapToDouble(pointer -> state.at(pointer).doubleValue())
                                .toArray())
                        .toArray(double[][]::new))
                .isDeepEqualTo(rows);
    }

    @Test
    void anEphemerisWithNoRowsIsStillJson() {
        assertThat(JsonMapper.shared().readTree(text(JSON, plain(), false)).toString())
                .isEqualTo(
                        "{\"center\":\"earth\",\"frame\":\"GCRF\",\"timeScale\":\"UTC\",\"units\":\"km\",\"states\":[]}");
    }

    @Test
    void aLeapSecondInsideTheSpanIsSecondSixty() {
        double[][] rows = {ROW.clone(), ROW.clone(), ROW.clone()};
        rows[0][0] = 59.5;
        rows[1][0] = 60.5;
        rows[2][0] = 61.5;

        assertThat(states(text(JSON, view("2016-12-31T23:59:00", TimeScale.UTC, Frame.GCRF, Units.KM), false, rows))
                        .findValuesAsString("epoch"))
                .containsExactly(
                        "2016-12-31T23:59:59.500000000",
                        "2016-12-31T23:59:60.500000000",
                        "2017-01-01T00:00:00.500000000");
    }

    /** Orekit's value for this position at 2015-03-02T12:00 UTC. */
    @Test
    void aRowIsTurnedIntoItrfAtItsOwnTime() {
        Presentation view =
                view("2015-03-02T11:59:00", TimeScale.UTC, Frame.GCRF, Units.KM).with("itrf", "M");

        double[] row = numbers(text(CSV, view, false, ROW).lines().toList().get(1));

        assertThat(Arrays.copyOfRange(row, 1, 4))
                .containsExactly(new double[] {6_219_274.569, 3_358_448.199, 2_010_335.677}, within(0.005));
    }

    /** Vallado, Fundamentals of Astrodynamics and Applications, example 2-5. */
    @Test
    void elementsAreValladosForHisState() {
        JsonNode elements = elements(6524.834, 6862.875, 6448.296, 4.901327, 5.533756, -1.976341);

        assertThat(elements.get("semiMajorAxis").doubleValue()).isCloseTo(36_127.34, within(0.01));
        assertElements(elements, 0.001, 0.832853, 87.870, 227.898, 53.385, 92.335);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 90", "-1, 180, 270"})
    void aCircularEquatorialOrbitCountsItsAnomalyFromTheXAxis(int sense, double inclination, double anomaly) {
        JsonNode elements = elements(0, 42_164, 0, -sense * Math.sqrt(MU / 42_164), 0, 0);

        assertElements(elements, 1e-12, 0, inclination, 0, 0, anomaly, anomaly);
    }

    /** At a true anomaly of 90 degrees, cos E or cosh H is e. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.9, 1.0002, 4000})
    void theMeanAnomalyIsKeplersOnEllipsesAndHyperbolas(double e) {
        double p = 7000 * (1 + e);
        double root = Math.sqrt(Math.abs(1 - e * e));
        double mean = Math.toDegrees(e < 1 ? Math.acos(e) - e * root : e * root - Math.log1p(e - 1 + root));

        JsonNode elements = elements(0, p, 0, -Math.sqrt(MU / p), e * Math.sqrt(MU / p), 0);

        assertThat(elements.get("semiMajorAxis").doubleValue() * (1 - e)).isCloseTo(7000, within(1e-7));
        assertThat(elements.get("periapsisDistance").doubleValue()).isCloseTo(7000, within(1e-8));
        assertThat(elements.get("meanAnomalyDeg").doubleValue() / mean).isCloseTo(1, within(1e-9));
    }

    @Test
    void aParabolaHasAPeriapsisButNoAxisAndNoMeanAnomaly() {
        double speed = Math.sqrt(MU / 14_000);
        JsonNode elements = elements(0, 14_000, 0, -speed, speed, 0);

        assertThat(elements.get("semiMajorAxis").isNull()).isTrue();
        assertThat(elements.get("meanAnomalyDeg").isNull()).isTrue();
        assertThat(elements.get("periapsisDistance").doubleValue()).isCloseTo(7000, within(1e-9));
        assertThat(text(CSV, plain(), true, new double[] {0, 0, 14_000, 0, -speed, speed, 0}))
                .startsWith("epoch_utc,seconds,a_km,q_km,e,i_deg,raan_deg,argp_deg,true_anomaly_deg,mean_anomaly_deg\n")
                .contains("000,0.0,,")
                .endsWith(",\n");
    }

    /** On a line r = a (1 - cos E): rising through r = a is E = 90 degrees, and being at rest is E = 180. */
    @Test
    void aRadialTrajectoryHasItsAxisAndMeanAnomaly() {
        JsonNode rising = elements(10_000, 0, 0, Math.sqrt(MU / 10_000), 0, 0);
        JsonNode atRest = elements(0, 0, 10_000, 0, 0, 0);

        assertThat(rising.get("semiMajorAxis").doubleValue()).isCloseTo(10_000, within(1e-9));
        assertThat(rising.get("meanAnomalyDeg").doubleValue()).isCloseTo(90 - Math.toDegrees(1), within(1e-12));
        assertThat(atRest.get("semiMajorAxis").doubleValue()).isCloseTo(5000, within(1e-9));
        assertThat(atRest.get("meanAnomalyDeg").doubleValue()).isCloseTo(180, within(1e-12));
        assertThat(atRest.valueStream()).allMatch(JsonNode::isNumber);
    }

    @Test
    void elementsAreRefusedWhereThereAreNone() {
        assertThatIllegalArgumentException().isThrownBy(() -> text(OEM, plain(), true, ROW));
        assertThatIllegalArgumentException().isThrownBy(() -> text(CSV, plain().with("ITRF", null), true, ROW));
        assertThatIllegalArgumentException().isThrownBy(() -> plain().with("ICRF", null));
        assertThatIllegalArgumentException().isThrownBy(() -> plain().with(null, "miles"));
    }

    @ParameterizedTest
    @EnumSource(
            value = Frame.class,
            names = {"GCRF", "EME2000", "TEME", "ITRF"})
    void aFinalStateCanBePostedAsTheNextInitialState(Frame frame) {
        ObjectNode next = JsonMapper.shared().createObjectNode().put("duration", 0);
        State last = State.of(Arrays.copyOfRange(ROW, 1, 7));
        next.set(
                "initialState",
                view("2016-12-31T23:59:00", TimeScale.UTC, frame, Units.M).state(60.25, last));

        State first = new RequestReader(PhysicalData.bundled(), RequestLimits.DEFAULT)
                .propagation(next)
                .run()
                .problem()
                .initial();

        assertThat(first.toArray()).containsExactly(last.toArray(), within(1e-9));
    }

    @Test
    void aStoredPresentationIsReadBackWhole() {
        Presentation view = view("JD 2460310.123456789", TimeScale.TDB, Frame.ECLIPJ2000, Units.AU);

        assertThat(Presentation.fromJson(
                        JsonMapper.shared().readTree(view.toJson().toString()), view.data()))
                .isEqualTo(view);
    }

    @Test
    void aPresentationFromTheFirstReleaseCountsTerrestrialSecondsAboutTheSun() {
        Presentation today = view("2024-01-04", TimeScale.TT, Frame.ICRF, Units.KM);
        ObjectNode stored = today.toJson();
        stored.remove("engineCenter");
        Presentation released = Presentation.fromJson(stored, today.data());

        // TDB gains 1.66 ms on TT in the quarter of a year after perihelion.
        assertThat(released.epochAt(91 * 86_400)).isEqualTo("2024-04-04T00:00:00.000000000");
        assertThat(today.epochAt(91 * 86_400)).startsWith("2024-04-03T23:59:59.9983");
        assertThat(released.toJson()).isEqualTo(stored);
    }

    @Test
    void eightDigitsAreADateUnlessTheRunHoldsSoManySeconds() {
        assertThat(plain().secondsAt("20240302", 0, 2e5)).isEqualTo(86_400);
        assertThat(plain().secondsAt("20000220", 0, 3e7)).isEqualTo(20_000_220);
        assertThat(plain().secondsAt("30000000", 0, 2e5)).isEqualTo(3e7);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plain().secondsAt("20240302", 0, 3e7))
                .withMessageContaining("2024-03-02 or 20240302.0");
    }

    @Test
    void metadataStandsAboveTheHeaderAndANameInItStaysOneCell() {
        Ephemeris ephemeris = Written.ephemeris("a,=1+1\n# frame: TEME", plain(), ROW);

        String csv = Written.text(ephemeris, new EphemerisOptions(CSV, Representation.CARTESIAN, null, true, null));

        assertThat(csv).isEqualTo("""
                # name: a =1+1 # frame: TEME
                # center: earth
                # frame: GCRF
                # time_scale: UTC
                """ + text(CSV, plain(), false, ROW));
    }

    @Test
    void aTimeIsSecondsOrAnEpoch() {
        assertThat(plain().secondsAt("-1.5e3")).isEqualTo(-1500);
        assertThat(plain().secondsAt("2024-03-01T01:00")).isEqualTo(3600);
        assertThatIllegalArgumentException().isThrownBy(() -> plain().secondsAt("NaN"));
    }

    @ParameterizedTest
    @EnumSource(
            value = EphemerisFormat.class,
            names = {"JSON", "CSV", "OEM", "STK"})
    void cartesianRowsMakeNoGarbage(EphemerisFormat format) throws IOException {
        double[][] rows = new double[100_000][];
        Arrays.setAll(rows, i -> new double[] {i * 0.7, 7000, 1000, 2000, -1, 7, 0.5});
        Download download =
                EphemerisDownload.prepare(Written.ephemeris("test", plain(), rows), EphemerisOptions.of(format));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        download.writeTo(OutputStream.nullOutputStream());

        long before = threads.getCurrentThreadAllocatedBytes();
        download.writeTo(OutputStream.nullOutputStream());

        // The buffer takes 64 kB, and the least object 16 bytes.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2L * rows.length);
    }
}
