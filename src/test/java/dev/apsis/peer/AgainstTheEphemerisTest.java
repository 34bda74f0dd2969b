package dev.apsis.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.planets.BodyStates;
import dev.apsis.environment.planets.EphemerisPoint;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.Timeline;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JPL's own integration judges the time scale of motion about the Sun, which no two runs of ours could. */
class AgainstTheEphemerisTest {
    private static final PhysicalData DATA = PhysicalData.bundled();

    /** Counted in TT, Venus strays by up to 59 m. What remains is the asteroids and the planets' relativity. */
    @ParameterizedTest
    @CsvSource({"2020-12-01, 60", "2021-06-01, 60", "2024-02-01, -60", "1975-03-01, 60"})
    void venusStaysWithinFiveMetresOfDe405ForSixtyDays(String date, double days) {
        Epoch epoch = DATA.time().parse(date, TimeScale.TDB);
        double span = days * 86_400;
        JobData job = DATA.forSpan(epoch, span);
        List<Body> others = Arrays.stream(Body.values())
                .filter(body -> !List.of(Body.SUN, Body.VENUS, Body.EARTH_MOON).contains(body))
                .toList();
        double mu = job.sunMu() + OrekitData.body(Body.VENUS).getGM() / 1e9;
        Forces forces =
                Forces.of(new Gravity.PointMass(mu)).withThirdBodies(others).withRelativity();
        BodyStates states = job.bodyStates(Center.SUN);
        State start = states.state(EphemerisPoint.VENUS, EphemerisPoint.SUN, 0);
        Problem problem = new Problem(start, Center.SUN, span, forces, job.environment(Center.SUN, forces), 0);
        State end = Orbits.run(Orbits.request(problem, "cowell", 0.05)).ending().state();

        Epoch later = Timeline.of(epoch, Center.SUN).at(span);
        State expected = OrekitData.toState(
                OrekitData.body(Body.VENUS).getPVCoordinates(OrekitData.date(later), OrekitData.frame(Center.SUN)));
        assertThat(Orbits.metres(end, expected)).isLessThan(5);
        State peer = new OrekitPeer(problem, epoch)
                .run(OrekitPeer.Settings.tight(1e-5))
                .last();
        assertThat(Orbits.metres(end, peer)).isLessThan(0.1);
    }
}
