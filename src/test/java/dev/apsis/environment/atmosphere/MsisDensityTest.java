package dev.apsis.environment.atmosphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.ConstantWeather;
import dev.apsis.peer.OrekitData;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.models.earth.atmosphere.NRLMSISE00;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.TimeComponents;

class MsisDensityTest {
    private static final Atmosphere.Nrlmsise00 RECORDED = new Atmosphere.Nrlmsise00(null);

    @Test
    void withRecordedWeatherItIsOrekitsDensityAtEveryHeightAndAtThePoles() {
        assumeTrue(OrekitData.EXTRA.isPresent(), "APSIS_DATA_DIR is not set");
        PhysicalData data = new PhysicalData(null, OrekitData.EXTRA.get());
        NRLMSISE00 theirs = new NRLMSISE00(
                OrekitData.spaceWeather().orElseThrow(),
                OrekitData.body(Body.SUN),
                OrekitData.wgs84(),
                OrekitData.utc());
        Random random = new Random(7);
        for (String start : List.of("1976-02-14", "2003-08-27", "2015-06-29", "2027-03-29")) {
            Epoch epoch = data.time().parse(start, TimeScale.UTC);
            Environment.Density ours = density(data, epoch, 5 * 86_400);
            for (int i = 0; i < 100; i++) {
                double t = random.nextDouble() * 5 * 86_400;
                Vec3 direction = i < 2
                        ? new Vec3(0, 0, 1 - 2 * i)
                        : new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
                Vec3 r = direction.times(6380 + 2000 * Math.pow(random.nextDouble(), 3));
                ours.enter(t, true);
                double expected = theirs.getDensity(
                        OrekitData.date(epoch.plus(t)),
                        new Vector3D(r.times(1000).toArray()),
                        OrekitData.itrf());
                assertThat(ours.at(t, r.x(), r.y(), r.z()))
                        .as(start + " " + r)
                        .isCloseTo(expected, withinPercentage(1e-7));
            }
        }
    }

    @Test
    void theThermosphereIsOrekitsOnBothSidesOfEverySeamInAnyWeather() {
        Random random = new Random(11);
        for (int i = 0; i < 3000; i++) {
            double[] seams = {123.435, 160, 200, 240, 250, 300, 320, 450};
            double km = i % 2 == 0
                    ? seams[i / 2 % 8] + 0.01 * random.nextGaussian()
                    : 124 * Math.pow(300, Math.pow(random.nextDouble(), 3));
            DailyWeather weather = new DailyWeather(
                    65 + 235 * random.nextDouble(),
                    65 + 200 * random.nextDouble(),
                    280 * Math.pow(random.nextDouble(), 3));
            int day = 1 + random.nextInt(365);
            double latitude = 180 * random.nextDouble() - 90;
            double longitude = 360 * random.nextDouble() - 180;
            double seconds = 86_400 * random.nextDouble();
            if (km > MsisProfile.JOIN_KM) {
                Thermosphere ours = new Thermosphere();
                ours.enter(day, weather);
                double hours = (seconds / 3600 + longitude / 15 + 24) % 24;
                assertThat(ours.density(km, latitude, longitude, hours, seconds))
                        .as(km + " km in " + weather)
                        .isCloseTo(orekits(weather, day, seconds, latitude, longitude, km), withinPercentage(1e-8));
            }
        }
    }

    private static double orekits(DailyWeather weather, int day, double seconds, double lat, double lon, double km) {
        ConstantWeather inputs = new ConstantWeather(weather.flux(), weather.meanFlux(), weather.ap());
        Vector3D place =
                OrekitData.wgs84().transform(new GeodeticPoint(Math.toRadians(lat), Math.toRadians(lon), 1000 * km));
        AbsoluteDate date =
                new AbsoluteDate(new DateComponents(2023, day), new TimeComponents(seconds), OrekitData.utc());
        return new NRLMSISE00(inputs, OrekitData.body(Body.SUN), OrekitData.wgs84(), OrekitData.utc())
                .withLocalSolarTimeMode(NRLMSISE00.LocalSolarTimeMode.MEAN)
                .getDensity(date, place, OrekitData.itrf());
    }

    @Test
    void piecesRunFromOneUtcMidnightToTheNextInBothDirections() {
        Epoch epoch = PhysicalData.bundled().time().parse("2016-12-30T18:00:00.1", TimeScale.UTC);
        Environment.Density density = density(PhysicalData.bundled(), epoch, 0);
        double first = density.enter(0, true);
        double second = density.enter(first, true);
        assertThat(first).isCloseTo(21_599.9, within(1e-9));
        assertThat(second - first).isCloseTo(86_401, within(1e-9));
        assertThat(density.enter(second, false)).isEqualTo(first);
        assertThat(density.enter(first, false)).isCloseTo(first - 86_400, within(1e-9));
    }

    @Test
    void aPieceRunsOnSmoothlyPastBothItsEnds() {
        Epoch epoch = PhysicalData.bundled().time().parse("2024-03-01", TimeScale.UTC);
        Environment.Density density = density(PhysicalData.bundled(), epoch, 0);
        density.enter(0, true);
        for (double end : new double[] {0, 86_400}) {
            double bend = density.at(end - 1, 4000, 3000, 4600)
                    - 2 * density.at(end, 4000, 3000, 4600)
                    + density.at(end + 1, 4000, 3000, 4600);
            assertThat(Math.abs(bend)).isLessThan(1e-8 * density.at(end, 4000, 3000, 4600));
        }
    }

    @Test
    void itIsFiniteFromTheEarthsCentreToTheMoon() {
        Epoch epoch = PhysicalData.bundled().time().parse("2024-03-01", TimeScale.UTC);
        Environment.Density density = density(PhysicalData.bundled(), epoch, 0);
        for (double r : new double[] {0, 50, 3000, 6370, 6378.137, 4e5, 1e12}) {
            assertThat(density.at(0, r, 0, 0)).isBetween(0.0, 2.0);
            assertThat(density.at(0, 0, 0, -r)).isBetween(0.0, 2.0);
        }
    }

    private static Environment.Density density(PhysicalData data, Epoch epoch, double duration) {
        return data.forSpan(epoch, duration)
                .environment(Center.EARTH, Forces.of(new Gravity.PointMass(Gravity.EARTH_MU)))
                .nrlmsise00(RECORDED);
    }
}
