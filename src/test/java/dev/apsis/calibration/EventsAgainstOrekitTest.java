package dev.apsis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.mission.Mission;
import dev.apsis.peer.OrekitMission;
import dev.apsis.peer.OrekitMission.Found;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method finds the events that Orekit finds by looking once a second. The property {@code seeds} runs more. */
class EventsAgainstOrekitTest {
    private static final double ACCURACY_M = 1;
    private static final double TOLERANCE_S = 0.05;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void grazingEventsAndOrdinaryOnesAreOrekits(int seed) {
        GrazingOrbit orbit = GrazingOrbit.draw(seed);
        Mission mission = orbit.mission();
        List<Found> expected =
                OrekitMission.fly(mission, orbit.epoch(), 1e-7, 1).events();

        assertThat(shortest(expected, "rise", "set")).isLessThan(GrazingOrbit.LONGEST_S + 1);
        assertThat(shortest(expected, "altitude-up", "altitude-down")).isLessThan(GrazingOrbit.LONGEST_S + 1);
        assertThat(shortest(expected, orbit.shadow() + "-entry", orbit.shadow() + "-exit"))
                .isLessThan(GrazingOrbit.LONGEST_S + 1);
        assertThat(Methods.applicableTo(mission.problem())).hasSize(5).allSatisfy(method -> {
            List<Event> events = events(mission, method);
            for (int watch = 0; watch < mission.watches().size(); watch++) {
                assertSame(watch, events, expected, method);
            }
            assertThat(events)
                    .map(event -> mission.forward() ? event.seconds() : -event.seconds())
                    .isSorted();
        });
    }

    private static void assertSame(int watch, List<Event> events, List<Found> expected, String method) {
        List<Event> ours = events.stream().filter(e -> e.watch() == watch).toList();
        List<Found> theirs = expected.stream().filter(e -> e.watch() == watch).toList();
        assertThat(ours.stream().map(Event::type).toList())
                .as("%s, against %s", method, theirs)
                .isEqualTo(theirs.stream().map(Found::type).toList());
        for (int i = 0; i < ours.size(); i++) {
            assertThat(ours.get(i).seconds())
                    .as("%s, %s", method, theirs.get(i))
                    .isCloseTo(theirs.get(i).seconds(), within(TOLERANCE_S));
        }
    }

    private static double shortest(List<Found> events, String start, String end) {
        return events.stream()
                .filter(first -> first.type().equals(start))
                .flatMapToDouble(first -> events.stream()
                        .filter(last -> last.type().equals(end))
                        .mapToDouble(last -> Math.abs(last.seconds() - first.seconds())))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static List<Event> events(Mission mission, String method) {
        List<Event> events = new ArrayList<>();
        SampleSink sink = new SampleSink() {
            @Override
            public void begin() {
                events.clear();
            }

            @Override
            public void accept(double seconds, double[] state) {}

            @Override
            public void event(Event event) {
                events.add(event);
            }
        };
        Propagator.propagate(
                new Request(mission, method, Options.NONE, ACCURACY_M, true, OutputTimes.ends(mission.end())),
                sink,
                Monitor.NONE);
        return events;
    }
}
