package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.VECTORS;
import static dev.apsis.jobs.request.Requests.lowOrbit;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.propagation;
import static dev.apsis.jobs.request.Requests.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.event.Approaches;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.mission.Maneuver;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsAndManeuversTest {
    private static final String PUSH = "'frame': 'VNB', 'deltaVMS': [1, 0, 0]";
    private static final String THRUST = "'frame': 'VNB', 'thrustN': [10, 0, 0], 'ispS': 300";

    private static String expand(String text) {
        return text.replace("PUSH", PUSH).replace("THRUST", THRUST);
    }

    private static List<Maneuver> maneuvers(PropagationRequest request) {
        return request.scenario().mission().propulsion().maneuvers();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                                                      | /type
            {'type': 'sunrise'}                                                     | /type
            {'type': 'apsis', 'stop': 'rise'}                                       | /stop
            {'type': 'apsis', 'count': 2}                                           | /count
            {'type': 'node', 'altitudeKm': 300}                                     | /altitudeKm
            {'type': 'altitude'}                                                    | /altitudeKm
            {'type': 'pass'}                                                        | /station
            {'type': 'pass', 'station': {'latitudeDeg': 91, 'longitudeDeg': 0}}     | /station/latitudeDeg
            {'type': 'pass', 'station': {'latitudeDeg': 0}}                         | /station/longitudeDeg
            {'type': 'approach', 'body': 'ceres', 'withinKm': 1}                    | /body
            {'type': 'approach', 'body': 'moon', 'withinKm': 0}                     | /withinKm
            """)
    void aBadEventIsRefusedAtItsField(String event, String pointer) {
        assertThat(pointers(refusal(() -> lowOrbit("'events': [{'type': 'node'}, " + event + "]"))))
                .containsExactly("/events/1" + pointer);
    }

    @Test
    void anApproachWithoutALimitTakesEveryLeastDistance() {
        PropagationRequest request = lowOrbit("'events': [{'type': 'approach', 'body': 'moon'}]");

        assertThat(request.scenario().mission().watches().get(0).type())
                .isEqualTo(new Approaches(Body.MOON, Double.POSITIVE_INFINITY));
        assertThat(request.echo()).doesNotContain("withinKm");
    }

    @Test
    void anEventOfTheGroundIsRefusedAboutTheSun() {
        assertThat(pointers(refusal(
                        () -> propagation("'initialState': {'epoch': '2024-03-01', 'center': 'sun', 'units': 'au',"
                                + " 'position': [2, 0, 0], 'velocity': [0, 0.012, 0]}, 'duration': 60,"
                                + " 'events': [{'type': 'apsis'}, {'type': 'eclipse'}]"))))
                .containsExactly("/events/1/type");
    }

    @Test
    void anEventThatNeedsThePlanetsIsRefusedPastTheirEphemeris() {
        String late =
                "'initialState': {'epoch': '2400-01-01', " + VECTORS + "}, 'duration': 60, 'forces': {}, 'events': ";

        assertThat(propagation(late + "[{'type': 'apsis'}]")
                        .scenario()
                        .mission()
                        .watches())
                .hasSize(1);
        assertThat(pointers(refusal(() -> propagation(late + "[{'type': 'eclipse'}]"))))
                .containsExactly("/duration");
    }

    /** The ecliptic's pole is tilted from the equator's by the obliquity, towards -y. */
    @Test
    void nodesAreThoseOfTheOutputsFrame() {
        Epoch epoch = PhysicalData.bundled().time().parse("2024-03-01", TimeScale.TT);
        double obliquity = Math.toRadians(84_381.448 / 3600);

        assertThat(FramePlane.of(PhysicalData.bundled(), Frame.ECLIPJ2000, epoch)
                        .poleAt(1e6)
                        .toArray())
                .containsExactly(new double[] {0, -Math.sin(obliquity), Math.cos(obliquity)}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {PUSH}                                                                    | /0/seconds
            {'seconds': 1, 'at': 'apoapsis', PUSH}                                    | /0/at
            {'seconds': 1, 'count': 2, PUSH}                                          | /0/count
            {'seconds': 1, 'deltaVMS': [1, 0, 0]}                                     | /0/frame
            {'seconds': 1, 'frame': 'ITRF', 'deltaVMS': [1, 0, 0]}                    | /0/frame
            {'at': 'apoapsis', 'frame': 'TOD', 'deltaVMS': [1, 0, 0]}                 | /0/frame
            {'seconds': 1, 'duration': 5, PUSH}                                       | /0/duration
            {'seconds': 1, THRUST}                                                    | /0/duration
            {'seconds': 1, 'duration': -5, THRUST}                                    | /0/duration
            {'seconds': 1, 'duration': 5, 'frame': 'RTN', 'thrustN': [1, 0, 0]}       | /0/ispS
            {'seconds': 9, PUSH}, {'seconds': 1, PUSH}                                | /1/seconds
            {'seconds': 61, PUSH}, {'epoch': '2024-03-01T00:01', PUSH}                | /1/epoch
            {'seconds': 1, 'duration': 'PT1M', THRUST}, {'seconds': 60, PUSH}         | /1/seconds
            {'at': 'apoapsis', 'duration': 90, THRUST}, {'seconds': 60, PUSH}         | /1/seconds
            """)
    void aBadManeuverIsRefusedAtItsField(String list, String pointer) {
        assertThat(pointers(refusal(() -> lowOrbit("'massKg': 100, 'maneuvers': [" + expand(list) + "]"))))
                .containsExactly("/maneuvers" + pointer);
    }

    @Test
    void oneManeuverMayBeginWhereTheOneBeforeEnds() {
        assertThat(maneuvers(lowOrbit(expand("'massKg': 100, 'maneuvers': [{'seconds': 0.1, PUSH},"
                        + " {'seconds': 0.1, 'duration': 0.2, THRUST}, {'seconds': 0.3, 'duration': 1, THRUST}]"))))
                .hasSize(3);
    }

    @Test
    void aBurnAndADryMassNeedTheMass() {
        assertThat(pointers(refusal(() ->
                        lowOrbit(expand("'dryMassKg': 5, 'maneuvers': [{'seconds': 1, 'duration': 5, THRUST}]")))))
                .containsExactly("/dryMassKg", "/massKg");
    }

    /** The impulse leaves 100 exp(-1000 / 2941.995) = 71.184 kg, and the burn spends 10 * 600 / 2941.995 = 2.039 kg. */
    @Test
    void propellantIsCountedToTheDryMass() {
        String request =
                expand("'massKg': 100, 'maneuvers': [{'at': 'apoapsis', 'frame': 'VNB', 'deltaVMS': [600, 800, 0],"
                        + " 'ispS': 300}, {'seconds': 50000, 'duration': 600, THRUST}], 'dryMassKg': ");

        assertThat(maneuvers(lowOrbit(request + 69.14))).hasSize(2);
        assertThat(pointers(refusal(() -> lowOrbit(request + 69.15)))).containsExactly("/maneuvers/1");
    }

    @Test
    void aBackwardRunTakesTimedManeuversInEitherOrderAndNoneAtAnEvent() {
        String backward = LOW + ", 'duration': -100, 'maneuvers': ";
        PropagationRequest ascending =
                propagation(backward + expand("[{'seconds': -50, PUSH}, {'seconds': -10, PUSH}]"));

        assertThat(propagation(backward + expand("[{'seconds': -10, PUSH}, {'seconds': -50, PUSH}]"))
                        .echo())
                .isEqualTo(ascending.echo());
        assertThat(pointers(refusal(() -> propagation(backward + expand("[{'at': 'periapsis', PUSH}]")))))
                .containsExactly("/maneuvers/0/at");
    }

    @Test
    void aRadialTrajectoryHasNoAxesAcrossIt() {
        String radial = "'initialState': {'epoch': '2024-03-01', 'position': [7000, 0, 0], 'velocity': [2, 0, 0]},"
                + " 'duration': 60, 'maneuvers': [{'seconds': 1, 'deltaVMS': [0, 5, 0], 'frame': ";

        assertThat(maneuvers(propagation(radial + "'GCRF'}]"))).hasSize(1);
        assertThat(pointers(refusal(() -> propagation(radial + "'RTN'}]")))).containsExactly("/maneuvers/0/frame");
    }

    /** In the 24.16 years since J2000 the equinox has moved by about 0.309 degrees in right ascension. */
    @Test
    void aVectorInAFrameOfDateIsTurnedToTheEnginesAxes() {
        Maneuver.Impulse impulse = (Maneuver.Impulse)
                maneuvers(lowOrbit("'maneuvers': [{'seconds': 1, 'frame': 'MOD', 'deltaVMS': [1000, 0, 0]}]"))
                        .get(0);

        assertThat(impulse.deltaVKmS().y()).isCloseTo(-Math.toRadians(0.3096), within(1e-5));
        assertThat(impulse.deltaVKmS().norm()).isCloseTo(1, within(1e-14));
    }

    @Test
    void theEclipticsAxesServeAboutTheEarthToo() {
        Maneuver.Impulse impulse = (Maneuver.Impulse)
                maneuvers(lowOrbit("'maneuvers': [{'seconds': 1, 'frame': 'ECLIPJ2000', 'deltaVMS': [0, 0, 1000]}]"))
                        .get(0);
        double obliquity = Math.toRadians(84_381.448 / 3600);

        assertThat(impulse.deltaVKmS().toArray())
                .containsExactly(new double[] {0, -Math.sin(obliquity), Math.cos(obliquity)}, within(1e-15));
    }

    @Test
    void eventsAndManeuversAreTakenToTheirLimitsAndNoFurther() {
        String most = IntStream.range(0, 10_000)
                .mapToObj(i -> "{'seconds': " + i + ", " + PUSH + "}")
                .collect(Collectors.joining(","));
        String nodes = String.join(",", Collections.nCopies(64, "{'type': 'node'}"));

        assertThat(maneuvers(lowOrbit("'events': [" + nodes + "], 'maneuvers': [" + most + "]")))
                .hasSize(10_000);
        RequestException refusal =
                refusal(() -> lowOrbit("'events': [{}," + nodes + "], 'maneuvers': [{}," + most + "]"));
        assertThat(pointers(refusal)).containsExactly("/events", "/maneuvers");
        assertThat(refusal.status()).isEqualTo(413);
    }
}
