package dev.apsis.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitData;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.frames.TopocentricFrame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TrackingCoordinates;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The geodetic, topocentric and astrometric views, and other centres, at seeded random states. */
class ViewsAgainstOrekitTest {
    private static final double SUN_MU = 1.32712440018e11;

    /** A state at a random time of a job, and a station. */
    private record Sample(Presentation view, double seconds, State state, Observer station) {
        static Sample of(int seed, Center center) {
            Random random = new Random(7919L * seed);
            PhysicalData data = PhysicalData.bundled();
            boolean solar = center == Center.SUN;
            Presentation view = new Presentation(
                    data,
                    data.time().parse("2021-06-01", TimeScale.UTC),
                    TimeScale.UTC,
                    center,
                    solar ? Frame.ECLIPJ2000 : Frame.TEME,
                    Units.M,
                    solar ? SUN_MU : Written.MU);
            Elements elements = new Elements(
                    (solar ? Center.AU_KM / 2 : 6600) * Math.pow(8, random.nextDouble()),
                    random.nextDouble(0.7),
                    random.nextDouble(Math.PI),
                    random.nextDouble(7),
                    random.nextDouble(7),
                    random.nextDouble(7));
            Observer station =
                    new Observer(random.nextDouble(-90, 90), random.nextDouble(-180, 360), random.nextDouble(5000));
            return new Sample(view, random.nextDouble(-3e7, 3e7), elements.toState(view.mu()), station);
        }

        AbsoluteDate date() {
            return OrekitData.date(view.timeline().at(seconds));
        }

        Orbit orbit() {
            return new CartesianOrbit(OrekitData.toPv(state), OrekitData.frame(view.center()), date(), view.mu() * 1e9);
        }

        TopocentricFrame site() {
            return new TopocentricFrame(
                    OrekitData.wgs84(),
                    new GeodeticPoint(
                            Math.toRadians(station.latitudeDeg()),
                            Math.toRadians(station.longitudeDeg()),
                            station.heightM()),
                    "station");
        }

        JsonNode row(Presentation shown, Representation representation, Observer from) {
            String json = Written.text(
                    Written.ephemeris("test", shown, Written.row(seconds, state)),
                    new EphemerisOptions(EphemerisFormat.JSON, representation, from, false, null));
            return JsonMapper.shared().readTree(json).at("/states/0");
        }
    }

    private static void assertAngle(JsonNode degrees, double radians, double toleranceRad) {
        assertThat(MathUtils.normalizeAngle(Math.toRadians(degrees.doubleValue()), radians))
                .isCloseTo(radians, within(toleranceRad));
    }

    @RepeatedTest(20)
    void geodeticCoordinatesAreOrekits(RepetitionInfo repetition) {
        Sample sample = Sample.of(repetition.getCurrentRepetition(), Center.EARTH);
        GeodeticPoint expected =
                OrekitData.wgs84().transform(sample.orbit().getPosition(), OrekitData.GCRF, sample.date());

        JsonNode row = sample.row(sample.view(), Representation.GEODETIC, null);

        assertAngle(row.get("latitudeDeg"), expected.getLatitude(), 2e-9);
        assertAngle(row.get("longitudeDeg"), expected.getLongitude(), 2e-9 / Math.cos(expected.getLatitude()));
        assertThat(row.get("longitudeDeg").doubleValue()).isBetween(-180.0, 180.0);
        assertThat(row.get("altitudeKm").doubleValue()).isCloseTo(expected.getAltitude() / 1000, within(1e-7));
    }

    @RepeatedTest(20)
    void topocentricCoordinatesAreOrekits(RepetitionInfo repetition) {
        Sample sample = Sample.of(repetition.getCurrentRepetition(), Center.EARTH);
        PVCoordinates pv = sample.orbit().getPVCoordinates();
        TrackingCoordinates expected =
                sample.site().getTrackingCoordinates(pv.getPosition(), OrekitData.GCRF, sample.date());

        JsonNode row = sample.row(sample.view(), Representation.TOPOCENTRIC, sample.station());

        assertAngle(row.get("elevationDeg"), expected.getElevation(), 1e-8);
        assertAngle(row.get("azimuthDeg"), expected.getAzimuth(), 1e-8 / Math.cos(expected.getElevation()));
        assertThat(row.get("azimuthDeg").doubleValue()).isBetween(0.0, 360.0);
        assertThat(row.get("rangeKm").doubleValue()).isCloseTo(expected.getRange() / 1000, within(1e-5));
        assertThat(row.get("rangeRateKmS").doubleValue())
                .isCloseTo(sample.site().getRangeRate(pv, OrekitData.GCRF, sample.date()) / 1000, within(1e-7));
    }

    @RepeatedTest(24)
    void rightAscensionAndDeclinationFollowTheLightBackAboutTheBarycentre(RepetitionInfo repetition) {
        int seed = repetition.getCurrentRepetition();
        Sample sample = Sample.of(seed, seed % 2 == 0 ? Center.SUN : Center.EARTH);
        boolean geocentric = seed % 3 == 0;
        PVCoordinatesProvider observer = geocentric ? OrekitData.body(Body.EARTH) : sample.site();
        org.orekit.frames.Frame icrf = OrekitData.CONTEXT.getFrames().getICRF();
        Vector3D here = observer.getPosition(sample.date(), icrf);
        Vector3D sight = Vector3D.ZERO;
        for (int round = 0; round < 6; round++) {
            sight = sample.orbit()
                    .shiftedBy(-sight.getNorm() / Constants.SPEED_OF_LIGHT)
                    .getPosition(icrf)
                    .subtract(here);
        }

        JsonNode row = sample.row(sample.view(), Representation.RADEC, geocentric ? null : sample.station());

        assertAngle(row.get("decDeg"), sight.getDelta(), 1e-8);
        assertAngle(row.get("raDeg"), sight.getAlpha(), 1e-8 / Math.cos(sight.getDelta()));
        assertThat(row.get("rangeKm").doubleValue()).isCloseTo(sight.getNorm() / 1000, within(sight.getNorm() * 1e-11));
        Vector3D geometric = sample.orbit().getPosition(icrf).subtract(here);
        assertThat(Vector3D.angle(sight, geometric)).isGreaterThan(1e-6);
    }

    /** Orekit's two-term TDB is up to 50 microseconds off, in which Mercury goes 4 m about the Earth. */
    @ParameterizedTest
    @EnumSource(Origin.class)
    void statesAboutAnotherCentreAreOrekits(Origin origin) {
        for (Center center : Center.values()) {
            Sample sample = Sample.of(origin.ordinal() + 1, center);
            org.orekit.frames.Frame axes = OrekitData.frame(center);
            PVCoordinatesProvider body = origin == Origin.SSB
                    ? OrekitData.CONTEXT.getCelestialBodies().getSolarSystemBarycenter()
                    : OrekitData.body(Body.valueOf(origin.name()));
            PVCoordinates expected = new PVCoordinates(
                    body.getPVCoordinates(sample.date(), axes), sample.orbit().getPVCoordinates());
            Presentation shown = sample.view().about(origin.label()).with(origin.inertialFrame(), Units.M);

            JsonNode row = sample.row(shown, Representation.CARTESIAN, null);

            assertThat(vector(row.get("position")).distance(expected.getPosition()))
                    .isLessThan(4);
            assertThat(vector(row.get("velocity")).distance(expected.getVelocity()))
                    .isLessThan(1e-4);
        }
    }

    private static Vector3D vector(JsonNode array) {
        return new Vector3D(
                array.valueStream().mapToDouble(JsonNode::doubleValue).toArray());
    }

    @Test
    void elementsAboutTheMoonUseItsMass() {
        Sample sample = Sample.of(1, Center.EARTH);
        State moon = OrekitData.toState(OrekitData.body(Body.MOON).getPVCoordinates(sample.date(), OrekitData.GCRF));
        State local = new Elements(2000, 0.2, 1, 2, 3, 1)
                .toState(OrekitData.body(Body.MOON).getGM() / 1e9);
        State state = new State(
                moon.position().plus(local.position()), moon.velocity().plus(local.velocity()));

        JsonNode elements = new Sample(sample.view(), sample.seconds(), state, null)
                .row(sample.view().about("moon").with(null, "km"), Representation.KEPLERIAN, null)
                .get("elements");

        assertThat(elements.get("semiMajorAxis").doubleValue()).isCloseTo(2500, within(1e-3));
        assertThat(elements.get("eccentricity").doubleValue()).isCloseTo(0.2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "GEODETIC, 'latitude_deg,longitude_deg,altitude_km'",
        "TOPOCENTRIC, 'azimuth_deg,elevation_deg,range_km,range_rate_km_s'",
        "RADEC, 'ra_deg,dec_deg,range_km'"
    })
    void csvHasTheSameNumbersAsJson(Representation representation, String headings) {
        Sample sample = Sample.of(3, Center.SUN);
        Observer station = representation == Representation.GEODETIC ? null : sample.station();

        String[] lines = Written.text(
                        Written.ephemeris("test", sample.view(), Written.row(sample.seconds(), sample.state())),
                        new EphemerisOptions(EphemerisFormat.CSV, representation, station, false, null))
                .split("\n");

        assertThat(lines[0]).isEqualTo("epoch_utc,seconds," + headings);
        assertThat(List.of(lines[1].split(",")))
                .map(cell -> cell.contains("T") ? cell : (Object) Double.valueOf(cell))
                .containsExactlyElementsOf(sample.row(sample.view(), representation, station)
                        .valueStream()
                        .map(value -> value.isString() ? value.stringValue() : (Object) value.doubleValue())
                        .toList());
    }

    @Test
    void aStationWithoutAHeightIsOnTheEllipsoid() {
        assertThat(Observer.parse("10,20")).isEqualTo(new Observer(10, 20, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "10", "10,20,", "91,0,0", "0,361,0", "0,0,1e9", "NaN,0,0", "1;2;3", "1,2,3,4"})
    void aBadStationIsRefused(String text) {
        assertThat(catchThrowableOfType(IllegalArgumentException.class, () -> Observer.parse(text)))
                .hasMessageEndingWith(".");
    }

    @ParameterizedTest
    @CsvSource({
        "JSON, TOPOCENTRIC, false, , station",
        "JSON, CARTESIAN, true, , station",
        "STK, GEODETIC, false, , representation",
        "CSV, CARTESIAN, false, 3, epochDigits",
        "OEM, CARTESIAN, false, 10, epochDigits"
    })
    void optionsThatDoNotGoTogetherAreRefusedByName(
            EphemerisFormat format, Representation representation, boolean station, Integer digits, String parameter) {
        Ephemeris ephemeris = Written.ephemeris("test", Written.plain(), new double[] {0, 7000, 0, 0, 0, 7, 0});
        EphemerisOptions options =
                new EphemerisOptions(format, representation, station ? new Observer(0, 0, 0) : null, false, digits);

        assertThat(catchThrowableOfType(ParameterException.class, () -> EphemerisDownload.prepare(ephemeris, options))
                        .parameter())
                .isEqualTo(parameter);
    }

    @Test
    void anotherCentreIsRefusedBeyondThePlanetaryEphemeris() {
        Presentation late = Written.view("2900-01-01", TimeScale.TT, Frame.GCRF, Units.KM);
        Ephemeris ephemeris = Written.ephemeris("test", late.about("moon"), new double[] {0, 7000, 0, 0, 0, 7, 0});

        ParameterException refusal = catchThrowableOfType(
                ParameterException.class,
                () -> EphemerisDownload.prepare(ephemeris, EphemerisOptions.of(EphemerisFormat.CSV)));

        assertThat(refusal.parameter()).isEqualTo("center");
        assertThat(refusal).hasMessageContaining("planetary ephemeris");
    }
}
