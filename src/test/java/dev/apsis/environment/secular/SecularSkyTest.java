package dev.apsis.environment.secular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitData;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecularSkyTest {
    private static final PhysicalData DATA = PhysicalData.bundled();
    private static final double YEAR_S = 365.25 * 86_400;

    @ParameterizedTest
    @CsvSource({"SUN, 0.02, 1e-4", "MOON, 0.12, 1e-3"})
    void theSeriesFollowJplForAHundredYears(Body body, double degrees, double relativeDistance) {
        Epoch epoch = DATA.time().parse("1961-01-01", TimeScale.UTC);
        SunAndMoon series = new SunAndMoon(List.of(body), epoch);
        Random random = new Random(1);
        double[] position = new double[3];
        for (int i = 0; i < 40; i++) {
            double t = random.nextDouble(98 * YEAR_S);
            series.at(t, position);
            Vec3 ours = Vec3.of(position, 0);
            Vec3 jpl =
                    OrekitData.toKm(OrekitData.body(body).getPosition(OrekitData.date(epoch.plus(t)), OrekitData.GCRF));
            assertThat(Math.toDegrees(ours.unit().minus(jpl.unit()).norm())).isLessThan(degrees);
            assertThat(ours.norm() / jpl.norm()).isCloseTo(1, within(relativeDistance));
        }
    }

    @Test
    void theMeanAxesAreWithinHalfAnArcminuteOfTheFullOnes() {
        double[] mean = new double[9];
        double[] full = new double[9];
        for (String date : List.of("1975-03-01T05:00:00", "2000-01-01T12:00:00", "2024-09-17T21:30:00")) {
            Epoch epoch = DATA.time().parse(date, TimeScale.UTC);
            new MeanEarthAxes(epoch, DATA.leapSeconds()).matrixAt(1e6, mean);
            DATA.earthAxes(epoch).matrixAt(1e6, full);
            assertThat(mean).containsExactly(full, within(Math.toRadians(30.0 / 3600)));
        }
    }
}
