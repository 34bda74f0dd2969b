package dev.apsis.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Missions.Flown;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.event.Detector;
import dev.apsis.engine.event.EventType;
import dev.apsis.engine.event.Watch;
import dev.apsis.engine.force.DataNeed;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.ForceContext;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.Perturbation;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A force and an event that the engine has never heard of, added from outside. */
class SeamsTest {
    private static final String METHODS = "dev.apsis.engine.Missions#methods";
    private static final State START = Orbits.orbit(7000, 0.1, 50);

    /** From a given time on, the centre weighs a little more. The orbit is then two conics, one after the other. */
    private record Heavier(double fromS, double extraMu) implements Perturbation {
        @Override
        public String phrase() {
            return "a heavier centre";
        }

        @Override
        public Set<DataNeed> needs() {
            return Set.of();
        }

        @Override
        public Force force(ForceContext context) {
            double jump = fromS - context.environment().origin();
            return new Force() {
                private boolean on;

                @Override
                public double enter(double t, boolean forward) {
                    on = forward ? t >= jump : t > jump;
                    return on == forward ? (forward ? 1 : -1) * Double.POSITIVE_INFINITY : jump;
                }

                @Override
                public void add(double t, double[] state, double[] a) {
                    double pull = on ? extraMu / Math.pow(Vec3.of(state, 0).norm(), 3) : 0;
                    for (int i = 0; i < 3; i++) {
                        a[i] -= pull * state[i];
                    }
                }
            };
        }
    }

    /** The crossings of a sphere about the centre. */
    private record Sphere(double radiusKm) implements EventType {
        @Override
        public List<String> kinds() {
            return List.of("out", "in");
        }

        @Override
        public List<Detector> detectors(Center center, double mu, Environment environment) {
            return List.of(new Detector() {
                @Override
                public double value(double t, double[] state) {
                    return 1 - radiusKm / Vec3.of(state, 0).norm();
                }

                @Override
                public String kind(boolean rising) {
                    return rising ? "out" : "in";
                }
            });
        }
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void everyMethodObeysANewForceAndItsJump(String method) {
        Mission mission = Missions.earth(START, 3e5, Orbits.KEPLER.with(new Heavier(1e5, 40)));
        State expected = new Conic(new Conic(START, Orbits.MU).after(1e5), Orbits.MU + 40).after(2e5);
        assertThat(Orbits.metres(Missions.fly(mission, method, 1).last(), expected))
                .isLessThan(1);
        assertThat(Orbits.metres(Missions.fly(mission.from(5e4), method, 1).last(), expected))
                .isLessThan(1);
    }

    @Test
    void theFirstOrderTheoryRefusesANewForceByItsName() {
        Forces forces = Forces.of(new Gravity.PointMass(1.327e11)).with(new Heavier(0, 1));
        Problem problem = Orbits.problem(Center.SUN, Orbits.state(3e8, 0, 0, 0, 20, 0), 1e7, forces);
        Request request = Orbits.with(Orbits.request(problem, "chebyshev", 1000), "solution", "first-order");
        assertThat(Propagator.refusal(request)).get().asString().contains("a heavier centre");
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void everyMethodFindsANewEventAndStopsAtIt(String method) {
        Conic conic = new Conic(START, Orbits.MU);
        List<Watch> watches = List.of(new Watch(new Sphere(7000 / 0.9), null, "in", 30));
        Flown flown = Missions.fly(Missions.earth(START, 1e6, Orbits.KEPLER).watching(watches, 100), method, 1);
        // The distance equals the semi-major axis where the eccentric anomaly is a right angle.
        double meanAnomaly = 60 * Math.PI - (Math.PI / 2 - 0.1);
        assertThat(flown.events).hasSize(60);
        assertThat(flown.result.ending().seconds())
                .isCloseTo(meanAnomaly / (2 * Math.PI) * conic.period() - conic.timeSincePeriapsis(), within(1e-3));
    }
}
