package dev.apsis.engine.mission;

import static dev.apsis.engine.Missions.burning;
import static dev.apsis.engine.Missions.earth;
import static dev.apsis.engine.Missions.fly;
import static dev.apsis.engine.Orbits.MU;
import static dev.apsis.engine.Orbits.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Missions;
import dev.apsis.engine.Missions.Flown;
import dev.apsis.engine.Orbits;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.event.Apsides;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Axes;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManeuversTest {
    private static final String METHODS = "dev.apsis.engine.Missions#methods";
    private static final double EXHAUST_MS = 9.80665 * 300;
    private static final State START = Orbits.orbit(7000, 0.05, 50);

    private static Maneuver impulse(Trigger when, Axes axes, double x, double y, double z) {
        return new Maneuver.Impulse(when, axes, new Vec3(x, y, z), 300);
    }

    private static Maneuver burn(Trigger when, Axes axes, Vec3 thrustN, double seconds) {
        return new Maneuver.Burn(when, axes, thrustN, seconds, 300);
    }

    private static Trigger at(double seconds) {
        return new Trigger.AtTime(seconds);
    }

    private static Trigger at(String apsis, int count) {
        return new Trigger.AtEvent(new Apsides(), apsis, count);
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aHohmannTransferMatchesItsClosedForm(String method) {
        double low = 7000;
        double high = 42_164;
        double first = Math.sqrt(MU / low) * (Math.sqrt(2 * high / (low + high)) - 1);
        double second = Math.sqrt(MU / high) * (1 - Math.sqrt(2 * low / (low + high)));
        double transferS = Math.PI * Math.sqrt(Math.pow((low + high) / 2, 3) / MU);
        Mission mission = burning(
                earth(Orbits.state(low, 0, 0, 0, Math.sqrt(MU / low), 0), 50_000, Orbits.KEPLER),
                impulse(at(0), Axes.VNB, first, 0, 0),
                impulse(at("apoapsis", 1), Axes.RTN, 0, second, 0));
        Flown flown = fly(Missions.watching(mission, new Apsides()), method, 0.1);
        double angle = Math.PI + Math.sqrt(MU / Math.pow(high, 3)) * (50_000 - transferS);
        assertThat(metres(flown.last(), Orbits.state(high * Math.cos(angle), high * Math.sin(angle), 0, 0, 0, 0)))
                .isLessThan(0.1);
        assertThat(flown.result.accuracy().met()).isTrue();
        assertThat(flown.kinds()).containsExactly("apoapsis");
        assertThat(flown.row(0).velocity().y()).isCloseTo(Math.sqrt(MU / low) + first, within(1e-14));
        MissionSummary summary = flown.result.summary();
        assertThat(summary.maneuvers().get(1).seconds()).isCloseTo(transferS, within(1e-4));
        assertThat(summary.totalDeltaVMS()).isCloseTo(1000 * (first + second), within(1e-9));
        assertThat(summary.finalMassKg())
                .isCloseTo(1000 * Math.exp(-1000 * (first + second) / EXHAUST_MS), within(1e-9));
    }

    private static List<Maneuver> mixed(double epoch) {
        return List.of(
                impulse(at(0 - epoch), Axes.RTN, 0.02, 0.1, -0.3),
                burn(at(2000 - epoch), Axes.VNB, new Vec3(300, 50, -80), 500),
                impulse(at(2500 - epoch), Axes.VNB, 0.1, 0.4, 0.2),
                burn(at(6000 - epoch), Axes.RTN, new Vec3(-20, 30, 40), 3000),
                impulse(at(12_000 - epoch), Axes.INERTIAL, 0.01, 0.02, 0.03));
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aBackwardRunUndoesEveryManoeuvreAndGivesTheMassBack(String method) {
        Forces forces = Orbits.J2.with(new Forces.Drag(new Atmosphere.Exponential(1e-11, 600, 70), 2.2, 0.05));
        Mission out = earth(START, 12_000, forces).with(new Propulsion(1000.0, 0, mixed(0)));
        Flown there = fly(out, method, 0.01);
        double mass = there.result.summary().finalMassKg();
        Problem home = out.problem().arc(12_000, there.last(), 0, forces.lightened(1000 / mass));
        Flown back = fly(Mission.of(home).with(new Propulsion(mass, 0, mixed(12_000))), method, 0.01);
        assertThat(metres(back.last(), START)).isLessThan(0.02);
        assertThat(back.last().velocity().minus(START.velocity()).norm()).isLessThan(1e-7);
        assertThat(back.result.summary().finalMassKg()).isCloseTo(1000, within(1e-9));
        assertThat(back.result.summary().totalDeltaVMS()).isCloseTo(EXHAUST_MS * Math.log(1000 / mass), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2200, 4000, 7000})
    void aSpanThatHoldsItsEpochRetracesTheRunThatLedThere(double epoch) {
        Mission whole = earth(START, 13_000, Orbits.J2).with(new Propulsion(1000.0, 0, mixed(0)));
        Flown truth = fly(whole, "cowell", 0.001, OutputTimes.every(13_000, 500));
        Flown part = fly(earth(START, epoch, Orbits.J2).with(whole.propulsion()), "cowell", 0.001);
        Propulsion rest = new Propulsion(part.result.summary().finalMassKg(), 0, mixed(epoch));
        for (double[] span : new double[][] {{-epoch, 13_000 - epoch}, {13_000 - epoch, 500 - epoch}}) {
            Mission mission =
                    earth(part.last(), span[1], Orbits.J2).from(span[0]).with(rest);
            Flown flown = fly(mission, "auto", 0.01, OutputTimes.every(span[0], span[1], 500));
            for (double t : flown.seconds) {
                assertThat(metres(flown.row(t), truth.row(t + epoch))).isLessThan(0.02);
                assertThat(flown.row(t)
                                .velocity()
                                .minus(truth.row(t + epoch).velocity())
                                .norm())
                        .isLessThan(1e-7);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void anEverShorterBurnTendsToTheImpulse(String method) {
        Mission coast = earth(START, 9000, Orbits.J2);
        State sudden = fly(burning(coast, impulse(at(3000), Axes.VNB, 0.1, 0, 0)), method, 0.01)
                .last();
        double spentKg = 1000 * (1 - Math.exp(-100 / EXHAUST_MS));
        double last = 5000;
        for (double seconds : new double[] {100, 10, 1, 0.1, 0.01}) {
            Maneuver burn =
                    burn(at(3000 - seconds / 2), Axes.VNB, new Vec3(spentKg / seconds * EXHAUST_MS, 0, 0), seconds);
            double missM = metres(fly(burning(coast, burn), method, 0.001).last(), sudden);
            assertThat(missM).isLessThan(last / 5);
            last = missM;
        }
        assertThat(last).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ks", "multirevolution"})
    void aBurnToEscapeHandsOver(String method) {
        for (Maneuver escape :
                List.of(impulse(at(900), Axes.VNB, 4, 0, 0), burn(at(900), Axes.VNB, new Vec3(5000, 0, 0), 450))) {
            Mission mission = burning(earth(START, 30_000, Orbits.J2), escape);
            Flown flown = fly(mission, method, 1);
            assertThat(flown.warnings()).contains("method-changed");
            assertThat(new Conic(flown.last(), MU).bound()).isFalse();
            assertThat(metres(flown.last(), fly(mission, "cowell", 0.01).last()))
                    .isLessThan(1);
        }
    }

    @Test
    void stridesAreTakenOnTheCoastsOnBothSidesOfABurn() {
        Mission mission = burning(earth(START, 6e6, Orbits.J2), burn(at(3e6), Axes.VNB, new Vec3(10, 0, 0), 600));
        Flown flown = fly(mission, "multirevolution", 10);
        assertThat((Long) flown.result.diagnostics().get("revolutionsIntegrated"))
                .isLessThan(200);
        assertThat(metres(flown.last(), fly(mission, "chebyshev", 1).last())).isLessThan(10);
    }

    @Test
    void knotsHoldBothSidesOfAnImpulseAndTheInsideOfAShortBurn() {
        Mission mission = burning(
                earth(START, 6000, Orbits.KEPLER),
                impulse(at(2000), Axes.INERTIAL, 0.1, 0, 0),
                burn(at(4000), Axes.VNB, new Vec3(100, 0, 0), 80));
        Flown flown = fly(mission, "auto", 1, OutputTimes.every(6000, 100));
        assertThat(flown.knots)
                .extracting(Missions.Knot::arc)
                .containsExactly(0, 0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3);
        assertThat(flown.knots.get(2).state()).isEqualTo(flown.row(2000));
        assertThat(flown.knots.get(2).state().velocity().x()
                        - flown.knots.get(1).state().velocity().x())
                .isCloseTo(0.1, within(1e-14));
    }

    @Test
    void aManoeuvreWhoseEventNeverComesIsPassedOverWithAWarning() {
        Mission mission = burning(
                earth(START, 9000, Orbits.KEPLER),
                impulse(at("apoapsis", 5), Axes.VNB, 0.1, 0, 0),
                impulse(at(8000), Axes.VNB, 0.2, 0, 0));
        Flown flown = fly(mission, "auto", 1);
        assertThat(flown.warnings()).containsExactly("maneuver-not-reached");
        assertThat(flown.result.summary().maneuvers())
                .extracting(PerformedManeuver::index)
                .containsExactly(1);
    }

    @Test
    void whatCannotBeFlownFailsWithItsReason() {
        Mission rising = earth(Orbits.state(7000, 0, 0, 5, 0, 0), 100, Orbits.KEPLER);
        assertThatThrownBy(() -> fly(burning(rising, impulse(at(10), Axes.RTN, 0, 0.1, 0)), "auto", 1))
                .hasMessageContaining("undefined");
        Mission coast = earth(START, 9000, Orbits.KEPLER);
        Maneuver late = burn(at("apoapsis", 1), Axes.VNB, new Vec3(1, 0, 0), 5000);
        assertThatThrownBy(() -> fly(burning(coast, late, impulse(at(4000), Axes.VNB, 0.1, 0, 0)), "auto", 1))
                .hasMessageContaining("still firing");
        assertThatThrownBy(() -> fly(burning(coast, burn(at(0), Axes.VNB, new Vec3(5000, 0, 0), 600)), "auto", 1))
                .hasMessageContaining("more propellant");
    }

    @Test
    void theWorkGrowsInStepWithTheNumberOfManoeuvres() {
        long[] evaluations = new long[2];
        for (int k = 0; k < 2; k++) {
            int count = k == 0 ? 200 : 2000;
            Maneuver[] many = IntStream.range(0, count)
                    .mapToObj(i -> impulse(at(100.0 * i), Axes.RTN, 0, 0, i % 2 == 0 ? 1e-4 : -1e-4))
                    .toArray(Maneuver[]::new);
            Result result = fly(burning(earth(START, 100.0 * count, Orbits.J2), many), "auto", 1).result;
            assertThat(result.accuracy().met()).isTrue();
            evaluations[k] = result.cost().evaluations();
        }
        assertThat(evaluations[1]).isLessThan(16 * evaluations[0]);
    }
}
