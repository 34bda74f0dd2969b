package dev.apsis.engine.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.node.ObjectNode;

/** Lifetimes against values from outside Apsis. */
class LifetimeAccuracyTest {
    static Stream<LifetimeCase> flownByOrekit() {
        return Stream.of(LifetimeCase.named(), LifetimeCase.listed("random.json"), LifetimeCase.listed("awkward.json"))
                .flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("flownByOrekit")
    void isWithinTwoPercentOfOrekitsNumericalPropagator(LifetimeCase known) {
        assertThat(LifetimeCase.days(known.resolve().estimate().reentry()))
                .isCloseTo(known.expectedDays(), withinPercentage(2));
    }

    /** On the equator of a sphere, da/dt = -rho Cd (A / m) sqrt(mu a) (1 - w / n)^2, with w the air's signed rate. */
    @ParameterizedTest
    @CsvSource({"0, 1, 100", "180, -1, 100", "0, 1, 450"})
    void followsTheClosedFormOfACircleInAnExponentialAtmosphere(double inclination, int sense, double stopKm) {
        ObjectNode request =
                StudyOrbits.request("2010-01-01", 500, 500, inclination, 0.01).put("stopAltitudeKm", stopKm);
        ObjectNode forces = request.putObject("forces");
        forces.putObject("gravity").put("model", "point-mass");
        forces.putObject("drag")
                .put("model", "exponential")
                .put("densityKgM3", 3e-12)
                .put("altitudeKm", 400)
                .put("scaleHeightKm", 50)
                .put("cd", 2)
                .put("areaToMassM2Kg", 0.01);
        double seconds = 0;
        for (double altitude = stopKm + 0.05; altitude < 500; altitude += 0.1) {
            double a = Center.EARTH.radiusKm() + altitude;
            double slip = 1 - sense * Constants.EARTH_RATE_RAD_S / Math.sqrt(Gravity.EARTH_MU / (a * a * a));
            double perKm = 1000 * 3e-12 * Math.exp((400 - altitude) / 50) * 2 * 0.01;
            seconds += 0.1 / (perKm * Math.sqrt(Gravity.EARTH_MU * a) * slip * slip);
        }
        assertThat(LifetimeCase.resolve(request).estimate().reentry().seconds())
                .isCloseTo(seconds, withinPercentage(0.2));
    }
}
