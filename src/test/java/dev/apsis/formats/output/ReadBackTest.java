package dev.apsis.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.formats.input.NamedState;
import dev.apsis.formats.input.StateFileReader;
import dev.apsis.jobs.request.Scenario;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Every text format that Apsis writes is read back by Apsis as the state that was written. */
class ReadBackTest {
    private static final String EARTH = "'initialState': {'epoch': '2016-12-31T23:59:60.25', 'position':"
            + " [3538.646123456789, -2902.799, -5483.478], 'velocity': [5.842408, -1.772259, 4.707377]}";
    private static final String SUN = "'initialState': {'epoch': '2024-03-01T01:02:03.456', 'center': 'sun', 'frame':"
            + " 'ICRF', 'position': [1.1e8, -2e7, 3.3e7], 'velocity': [3.3, 31.1, 12.2]}";

    static Stream<Arguments> downloads() {
        List<List<String>> views = List.of(
                List.of(EARTH, "earth", "GCRF", "km", "UTC"),
                List.of(EARTH, "earth", "EME2000", "m", "TAI"),
                List.of(EARTH, "earth", "TEME", "km", "GPS"),
                List.of(EARTH, "earth", "ITRF", "m", "UTC"),
                List.of(EARTH, "earth", "TOD", "km", "TT"),
                List.of(EARTH, "earth", "MOD", "km", "TDB"),
                List.of(SUN, "sun", "ICRF", "km", "UTC"),
                List.of(SUN, "sun", "ECLIPJ2000", "au", "TDB"),
                List.of(SUN, "ssb", "ECLIPJ2000", "km", "TT"));
        return views.stream()
                .flatMap(view -> Stream.of("JSON", "CSV", "OEM", "STK", "JSON elements", "CSV elements")
                        .filter(kind -> !kind.endsWith("elements") || !view.contains("ITRF"))
                        .map(kind ->
                                Arguments.of(kind, view.get(1), view.get(2), view.get(3), view.get(4), view.get(0))));
    }

    @ParameterizedTest(name = "{0} about {1} in {2}, {3}, {4}")
    @MethodSource("downloads")
    void theFirstRowIsTheInitialState(
            String kind, String center, String frame, String units, String scale, String orbit) {
        String job = orbit + ", 'duration': 600, 'forces': {}, 'output': {'step': 60}";
        Flight flight = Flight.of(job);
        Presentation own = flight.view();
        Presentation scaled = new Presentation(
                own.data(), own.epoch(), TimeScale.valueOf(scale), own.center(), own.frame(), own.units(), own.mu());
        Ephemeris shown = flight.ephemeris().shownAs(scaled.about(center).with(frame, units));
        EphemerisOptions options = new EphemerisOptions(
                EphemerisFormat.valueOf(kind.split(" ")[0]),
                kind.endsWith("elements") ? Representation.KEPLERIAN : Representation.CARTESIAN,
                null,
                true,
                null);

        NamedState read = new StateFileReader(PhysicalData.bundled())
                .read(Written.text(shown, options).getBytes(UTF_8), 100)
                .states()
                .get(0);

        Scenario again = Flight.request("'duration': 1, 'forces': {}, 'initialState': "
                        + JsonMapper.shared().writeValueAsString(read.initialState()))
                .scenario();
        State first = Flight.state(flight.rows().get(0));
        State back = again.problem().initial();
        assertThat(again.problem().center()).isEqualTo(flight.view().center());
        assertThat(Math.abs(
                        again.presentation().epoch().secondsSince(flight.view().epoch())))
                .isLessThan(1e-9);
        assertThat(back.position().minus(first.position()).norm())
                .isLessThan(1e-12 * first.position().norm());
        assertThat(back.velocity().minus(first.velocity()).norm())
                .isLessThan(1e-12 * first.velocity().norm());
    }
}
