package dev.apsis.engine.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.State;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mean orbit without drag, against the mean elements of the same orbit after an ordinary propagation. */
class AveragedForcesTest {
    /** A low orbit turns by radians in a month, so 1e-4 in its vectors needs the terms in J2 squared. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "circular, 6800, 0, 30, 0, 0.05",
        "equatorial, 6800, 0.01, 0, 0, 0.05",
        "Sun-synchronous, 7000, 0.001, 98, 0, 0.05",
        "retrograde and equatorial, 6800, 0.01, 180, 0, 0.05",
        "critically inclined, 6900, 0.1, 63.435, 0, 0.05",
        "a transfer orbit, 6600, 0.73, 7, 0, 0.2",
        "a balloon that passes through the shadow, 7400, 0.02, 40, 5, 0.2"
    })
    void driftsAsTheFullMotionDoesForAMonth(
            String name, double periapsis, double e, double inclination, double areaToMass, double toleranceKm) {
        Forces forces = Forces.of(Orbits.data().gravity("egm96", 6, 0)).withThirdBodies(List.of(Body.SUN, Body.MOON));
        if (areaToMass > 0) {
            forces = forces.with(new Forces.RadiationPressure(1.3, areaToMass, Forces.Shadow.CONICAL));
        }
        Problem problem = Orbits.earth(Orbits.orbit(periapsis, e, inclination), 30 * Constants.DAY_S, forces);
        State last = Orbits.run(Orbits.unchecked(Orbits.request(problem, "ks", 100)))
                .ending()
                .state();

        AveragedLeg leg = new AveragedLeg(problem, inclination > 90 ? -1 : 1, Resolution.FINE, new Effort());
        Waypoint.Averaged flown = leg.meanOf(problem.duration(), last);
        double[] expected = flown.elements();
        double[] drifted = leg.drifted(leg.meanOf(0, problem.initial()), flown.seconds());

        assertThat(Equinoctial.periapsis(drifted)).isCloseTo(Equinoctial.periapsis(expected), within(toleranceKm));
        for (int i = Equinoctial.F; i < Equinoctial.SIZE; i++) {
            assertThat(drifted[i]).isCloseTo(expected[i], within(1e-4));
        }
    }
}
