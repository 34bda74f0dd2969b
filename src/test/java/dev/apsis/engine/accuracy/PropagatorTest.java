package dev.apsis.engine.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.peer.OrekitPeer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropagatorTest {
    private static final double DAY = 86_400;
    private static final Problem MOLNIYA = Orbits.earth(Orbits.orbit(7400, 0.72, 63.4), 3 * DAY, Orbits.KEPLER);

    static List<String> methods() {
        return Stream.concat(Methods.all().stream().map(Method::name), Stream.of("auto", "cowell:dop853", "ks:rk4"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyRowIsWithinTheEstimateOfKeplersOrbitInBothDirections(String method) {
        for (Problem problem : List.of(MOLNIYA, MOLNIYA.lasting(-3 * DAY))) {
            Orbits.Rows rows = new Orbits.Rows();
            Request request =
                    Orbits.with(Orbits.request(problem, method, 0.1), OutputTimes.every(problem.duration(), 97));

            Result result = Propagator.propagate(request, rows, Monitor.NONE);

            assertThat(result.accuracy().met()).isTrue();
            assertThat(rows.seconds).hasSize(2674).startsWith(0.0).endsWith(problem.duration());
            assertThat(rows.states)
                    .startsWith(problem.initial())
                    .endsWith(result.ending().state());
            for (int i = 0; i < rows.states.size(); i++) {
                assertThat(Orbits.metres(rows.states.get(i), problem.conic().after(rows.seconds.get(i))))
                        .isLessThan(result.accuracy().estimatedErrorM());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 40", "1.0002, 40", "4000, 40", "0, 0", "0, 180", "0.5, 180", "0.9999, 90"})
    void everyMethodThatAppliesFollowsTheExtremeConics(double e, double inclinationDeg) {
        Problem problem = Orbits.earth(Orbits.orbit(7000, e, inclinationDeg), DAY, Orbits.KEPLER);
        State expected = new OrekitPeer(problem, Orbits.EPOCH)
                .run(OrekitPeer.Settings.tight(1e-8))
                .last();

        assertThat(Methods.applicableTo(problem))
                .contains("cowell", "cylindrical", "chebyshev")
                .allSatisfy(method -> {
                    Result result = Orbits.run(Orbits.request(problem, method, 0.1));
                    assertThat(Orbits.metres(result.ending().state(), expected)).isLessThan(0.1);
                    assertThat(result.accuracy().met()).isTrue();
                });
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aSpanOfZeroGivesTheInitialStateOnce(String method) {
        Orbits.Rows rows = new Orbits.Rows();

        Result result = Propagator.propagate(Orbits.request(MOLNIYA.lasting(0), method, 1), rows, Monitor.NONE);

        assertThat(rows.states).containsExactly(MOLNIYA.initial());
        assertThat(result.accuracy().met()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aMonitorsExceptionStopsTheRunAndPassesThrough(String method) {
        IllegalStateException cancelled = new IllegalStateException("cancelled");
        Monitor monitor = fraction -> {
            if (fraction > 0.1) {
                throw cancelled;
            }
        };
        Problem problem = Orbits.earth(Orbits.orbit(7000, 0.01, 50), 10 * DAY, Orbits.J2);

        assertThatThrownBy(() -> Propagator.propagate(Orbits.request(problem, method, 1), SampleSink.NONE, monitor))
                .isSameAs(cancelled);
    }

    @Test
    void aMicrometreOverAMonthIsNotMetBecauseOfRounding() {
        Problem problem = Orbits.earth(Orbits.orbit(7000, 0.01, 50), 30 * DAY, Orbits.J2);

        Result result = Orbits.run(Orbits.request(problem, "cowell", 1e-6));

        assertThat(result.accuracy().met()).isFalse();
        assertThat(result.accuracy().estimatedErrorM()).isBetween(1e-5, 0.1);
        assertThat(result.cost().runs()).isLessThanOrEqualTo(10);
        assertThat(result.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("accuracy-not-met");
            assertThat(warning.message()).contains("rounding");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"chebyshev", "cowell:dop853", "cylindrical:dop853", "ks", "auto"})
    void roundingThatEveryRunSharesIsInTheEstimate(String method) {
        for (double radius : new double[] {6700, 7300, 9100}) {
            Problem problem = Orbits.earth(Orbits.orbit(radius, 0.001, 50), 40 * DAY, Orbits.KEPLER);

            Result result = Orbits.run(Orbits.request(problem, method, 0.002));

            assertThat(Orbits.metres(result.ending().state(), problem.conic().after(40 * DAY)))
                    .isLessThan(result.accuracy().estimatedErrorM());
        }
    }

    @Test
    void anOrbitThatComesDownInHoursIsNotChargedForTheRoundingOfThirtyYears() {
        Forces air = Orbits.J2.with(new Forces.Drag(new Atmosphere.Exponential(2.5e-10, 200, 40), 2.2, 0.01));
        Problem problem = Orbits.earth(Orbits.orbit(Orbits.RADIUS + 150, 0, 51), 11_000 * DAY, air);

        Result result = Orbits.run(Orbits.request(problem, "auto", 0.05));

        assertThat(result.ending().seconds()).isLessThan(DAY);
        assertThat(result.accuracy().met()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void anUncheckedRunFollowsTheGravityFieldsShortWavesOverALowPerigee(String method) {
        Problem problem = Orbits.earth(
                Orbits.orbit(6800, 0.3, 28), 2 * DAY, Forces.of(Orbits.data().gravity("egm96", 36, 36)));
        State expected = new OrekitPeer(problem, Orbits.EPOCH)
                .run(OrekitPeer.Settings.tight(1e-6))
                .last();

        for (double accuracyM : new double[] {3, 10, 30}) {
            Result result = Orbits.run(Orbits.unchecked(Orbits.request(problem, method, accuracyM)));

            assertThat(Orbits.metres(result.ending().state(), expected)).isLessThan(accuracyM);
        }
    }

    @Test
    void aCoarseFixedStepIsObeyedAndItsErrorIsMeasured() {
        Orbits.Rows rows = new Orbits.Rows();
        Request request = Orbits.with(Orbits.request(MOLNIYA, "cowell:rk4", 1), "stepS", 60.0);

        Result result = Propagator.propagate(Orbits.with(request, OutputTimes.every(3 * DAY, 60)), rows, Monitor.NONE);

        double trueErrorM = IntStream.range(0, rows.states.size())
                .mapToDouble(
                        i -> Orbits.metres(rows.states.get(i), MOLNIYA.conic().after(rows.seconds.get(i))))
                .max()
                .orElseThrow();
        assertThat(result.accuracy().met()).isFalse();
        assertThat(result.accuracy().estimatedErrorM()).isBetween(trueErrorM, 1.5 * trueErrorM);
        assertThat(result.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("fixed step");
    }

    /** The span ends at apogee, where the error is a sixth of what it was at the last perigee. */
    @Test
    void theEstimateCoversTheWholeSpanWhenOnlyTheEndIsAskedFor() {
        Problem problem = MOLNIYA.lasting(4.5 * MOLNIYA.conic().period());
        Request request = Orbits.with(Orbits.request(problem, "cowell:rk4", 1), "stepS", 30.0);

        Result result = Orbits.run(request);

        assertThat(result.accuracy().estimatedErrorM())
                .isGreaterThan(2
                        * Orbits.metres(result.ending().state(), problem.conic().after(problem.duration())));
    }

    @Test
    void dragFollowedBackwardIntoDenseAirFailsWithThatCause() {
        Forces air = Orbits.KEPLER.with(new Forces.Drag(new Atmosphere.Exponential(1e-3, 100, 6), 2.2, 10));
        Problem problem = Orbits.earth(Orbits.state(6490, 0, 0, -0.1, 7.8, 0), -1000, air);

        assertThatThrownBy(() -> Orbits.run(Orbits.request(problem, "auto", 1))).hasMessageContaining("dense air");
    }

    @Test
    void anUncheckedRequestMakesOneRunAndClaimsNothing() {
        Result result = Orbits.run(Orbits.unchecked(Orbits.request(MOLNIYA, "auto", 1)));

        assertThat(result.cost().runs()).isEqualTo(1);
        assertThat(result.accuracy()).isEqualTo(new Result.Accuracy(1, null, null));
        assertThat(result.methodReason()).isNotBlank();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cowell", "ks", "chebyshev", "auto"})
    void aFallOntoTheMoonEndsThereOrIsRefused(String method) {
        Forces forces = Orbits.KEPLER.withThirdBodies(List.of(Body.MOON));
        Environment.Positions moon =
                Orbits.data().environment(Center.EARTH, forces).positions(List.of(Body.MOON));
        double[] position = new double[3];
        double[] velocity = new double[3];
        moon.at(0, position);
        moon.velocitiesAt(0, velocity);
        State above = new State(
                Vec3.of(position, 0).plus(new Vec3(0, 0, 5000)),
                Vec3.of(velocity, 0).plus(new Vec3(0.2, 0, 0)));

        try {
            Result result = Orbits.run(Orbits.request(Orbits.earth(above, 20_000, forces), method, 1));
            moon.at(result.ending().seconds(), position);
            assertThat(result.ending().impactBody()).isEqualTo(Body.MOON);
            assertThat(result.ending()
                            .state()
                            .position()
                            .minus(Vec3.of(position, 0))
                            .norm())
                    .isCloseTo(1737.4, within(1e-6));
        } catch (PropagationException e) {
            assertThat(method).isEqualTo("ks");
            assertThat(e).hasMessageContaining("unbound");
        }
    }
}
