package dev.apsis.engine.mission;

import static dev.apsis.engine.Missions.earth;
import static dev.apsis.engine.Missions.fly;
import static dev.apsis.engine.Orbits.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Missions.Flown;
import dev.apsis.engine.Orbits;
import dev.apsis.engine.Warning;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.comparison.Comparison;
import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.comparison.Report;
import dev.apsis.engine.comparison.Variant;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.method.Termination;
import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.State;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpanTest {
    private static final String METHODS = "dev.apsis.engine.Missions#methods";
    private static final State START = Orbits.orbit(7000, 0.2, 50);

    @ParameterizedTest
    @MethodSource(METHODS)
    void aSpanOnAnySideOfTheEpochFollowsTheConic(String method) {
        double[][] spans = {
            {3e4, 5e4}, {5e4, 3e4}, {-5e4, -3e4}, {-3e4, -5e4}, {-2e4, 3e4}, {2e4, -3e4}, {-2e4, 0}, {9e3, 9e3}
        };
        for (double[] span : spans) {
            Mission mission = earth(START, span[1], Orbits.KEPLER).from(span[0]);
            OutputTimes times = OutputTimes.every(span[0], span[1], 1000);
            Flown flown = fly(mission, method, 0.1, times);
            assertThat(flown.result.accuracy().met()).isTrue();
            assertThat(flown.seconds)
                    .hasSize((int) times.count())
                    .startsWith(span[0])
                    .endsWith(span[1]);
            for (double t : flown.seconds) {
                assertThat(metres(flown.row(t), new Conic(START, Orbits.MU).after(t)))
                        .isLessThan(0.1);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aSpanThatHoldsTheEpochEqualsTheTwoSeparateRuns(String method) {
        Forces forces = Orbits.J2
                .withThirdBodies(List.of(Body.SUN, Body.MOON))
                .with(new Forces.Drag(new Atmosphere.Nrlmsise00(null), 2.2, 0.01))
                .with(new Forces.RadiationPressure(1.5, 0.01, Forces.Shadow.CONICAL));
        State start = Orbits.orbit(6800, 0.01, 50);
        Flown whole = fly(earth(start, 2e4, forces).from(-9e4), method, 1, OutputTimes.every(-9e4, 2e4, 1e4));
        Flown back = fly(earth(start, -9e4, forces), "cowell", 0.1, OutputTimes.every(-9e4, 1e4));
        assertThat(whole.row(0)).isEqualTo(start);
        for (double t : back.seconds) {
            assertThat(metres(whole.row(t), back.row(t))).isLessThan(1);
        }
        assertThat(metres(
                        whole.last(),
                        fly(earth(start, 2e4, forces), "cowell", 0.1).last()))
                .isLessThan(1);
    }

    @Test
    void anOrbitThatEndsBeforeItsSpanGivesItsLastStateAlone() {
        State falling = Orbits.state(7000, 0, 0, 0, 5, 0);
        Flown flown =
                fly(earth(falling, 9000, Orbits.KEPLER).from(5000), "auto", 1, OutputTimes.every(5000, 9000, 100));
        assertThat(flown.result.ending().termination()).isEqualTo(Termination.ALTITUDE);
        assertThat(flown.seconds).containsExactly(flown.result.ending().seconds());
        assertThat(flown.warnings()).containsExactly("span-cut");
    }

    @ParameterizedTest
    @MethodSource(METHODS)
    void aSpanThatBeginsBeforeTheLaunchBeginsAtTheGround(String method) {
        State top = Orbits.state(7000, 0, 0, 0, 5, 0);
        Flown flown = fly(earth(top, 300, Orbits.KEPLER).from(-2000), method, 1, OutputTimes.every(-2000, 300, 100));
        assertThat(flown.warnings()).contains("span-cut");
        assertThat(flown.row(flown.seconds.get(0)).position().norm()).isCloseTo(Orbits.RADIUS, within(1e-3));
        assertThat(flown.seconds.subList(1, flown.seconds.size()))
                .containsExactly(-500.0, -400.0, -300.0, -200.0, -100.0, 0.0, 100.0, 200.0, 300.0);
    }

    @Test
    void aComparisonSaysThatTheOrbitEndsBeforeItsSpan() {
        Mission mission =
                earth(Orbits.state(7000, 0, 0, 0, 5, 0), 9000, Orbits.KEPLER).from(5000);
        Report report = Comparison.run(
                mission,
                List.of(new Variant("cowell", "cowell", Options.NONE, 1)),
                new Reference.Tightest(),
                OutputTimes.ends(5000, 9000),
                label -> SampleSink.NONE,
                Monitor.NONE);
        assertThat(report.warnings()).extracting(Warning::code).containsExactly("span-cut");
        assertThat(report.runs().get(0).reason()).contains("ends before the span");
    }

    @Test
    void aNumberOfStepsBelongsToTheWholeSpan() {
        Mission mission = earth(START, 2000, Orbits.KEPLER).from(1000);
        Request request =
                new Request(mission, "cowell", Options.NONE.with("steps", 50), 1, false, OutputTimes.ends(1000, 2000));
        assertThat(fly(request).result.cost().steps()).isEqualTo(100);
    }
}
