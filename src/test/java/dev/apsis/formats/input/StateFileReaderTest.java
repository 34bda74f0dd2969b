package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.sgp4.Tle;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateFileReaderTest {
    private static final PhysicalData DATA = PhysicalData.bundled();

    @ParameterizedTest
    @CsvSource({
        "mean.kvn, omm-kvn",
        "mean.xml, omm-xml",
        "mean.json, omm-json",
        "mean-quoted.json, omm-json",
        "mean.csv, omm-csv",
        "mean-quoted.csv, omm-csv"
    })
    void meanElementsInEveryEncodingGiveTheStatesOfTheirTle(String sample, String format) {
        StateFile file = Samples.read(Samples.text(sample));
        StateFile tle = Samples.read(Samples.text("mean.tle"));
        assertThat(file.format()).isEqualTo(format);
        assertThat(file.states()).extracting(NamedState::name).containsExactly("ALPHA (TEST)", "Orbit\u00E9 2");
        assertThat(file.warnings()).extracting(Warning::code).containsExactly("tle-accuracy");
        Epoch later = DATA.time().parse("2024-03-05", TimeScale.UTC);
        for (int i = 0; i < 2; i++) {
            Tle ours = Tle.parse((String) file.states().get(i).initialState().get("tle"));
            Tle expected = Tle.parse((String) tle.states().get(i).initialState().get("tle"));
            assertThat(ours.catalogNumber()).isEqualTo(List.of(90_001, 180_005).get(i));
            assertThat(DATA.sgp4().state(ours, later)).isEqualTo(DATA.sgp4().state(expected, later));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "comet.txt, mpc-comets",
        "comet-horizons.txt, horizons",
        "comet-horizons-csv.txt, horizons",
        "comet.opm, opm-kvn",
        "comet-opm.xml, opm-xml",
        "comet.oem, oem-kvn",
        "comet-vectors.csv, csv",
        "comet-elements.csv, csv"
    })
    void oneCometGivesTheSameStateInEveryFormat(String sample, String format) {
        StateFile file = Samples.read(Samples.text(sample));
        Map<String, Object> given = file.states().get(0).initialState();
        assertThat(file.format()).isEqualTo(format);
        assertThat(file.states().get(0).name()).isEqualTo("P/2024 A1 (Example)");
        assertThat(given)
                .containsEntry("center", "sun")
                .containsEntry("timeScale", format.equals("horizons") ? "TDB" : "TT");
        assertThat(instant(given.get("epoch"))).isEqualTo(instant("2024-03-01"));
        // The samples were worked in uniform seconds, which about the Sun are TDB's.
        Map<String, Object> uniform = new HashMap<>(given);
        uniform.put("timeScale", "TDB");
        State state = Samples.start(uniform);
        assertThat(state.position()
                        .minus(new Vec3(-41750757.30279629, 162065022.77564806, 110683518.3984526))
                        .norm())
                .isLessThan(1e-5);
        assertThat(state.velocity()
                        .minus(new Vec3(-28.093401346134772, -12.837399927730942, -3.7361438823594115))
                        .norm())
                .isLessThan(1e-11);
    }

    @Test
    void cometsMayBeParabolicHyperbolicFragmentsOrWithoutAnEpoch() {
        StateFile file = Samples.read(Samples.text("comet.txt"));
        assertThat(file.states())
                .extracting(NamedState::name)
                .containsExactly("P/2024 A1 (Example)", "999P-B/Sample", "9I/Visitor");
        assertThat(file.states().get(1).initialState())
                .containsEntry("epoch", "2025-01-09T06:23:02.4")
                .containsEntry(
                        "elements",
                        Map.of(
                                "periapsisDistance",
                                3.90156,
                                "eccentricity",
                                1.0,
                                "argPeriapsisDeg",
                                251.413,
                                "raanDeg",
                                0.032,
                                "inclinationDeg",
                                146.68,
                                "periapsisTime",
                                "2025-01-09T06:23:02.4"));
        assertThat(file.warnings()).extracting(Warning::code).containsExactly("input-assumed");
    }

    @Test
    void aPerihelionBefore1582IsAJulianDate() {
        String line = Samples.text("comet.txt").replace("2024 04 15.2500", "1582 10  4.0000");
        assertThat(Samples.first(line).get("elements").toString()).contains("periapsisTime=1582-10-14T00:00");
    }

    @Test
    void aGeocentricHorizonsTableOnTheEclipticIsTurnedToGcrf() {
        Map<String, Object> given =
                Samples.first(Samples.text("comet-horizons.txt").replace("Sun (10)", "Earth (399)"));
        assertThat(given).containsEntry("center", "earth").containsEntry("frame", "GCRF");
        assertThat(Samples.start(given)
                        .position()
                        .minus(Samples.start(Samples.first(Samples.text("comet.opm")))
                                .position())
                        .norm())
                .isLessThan(1e-6);
    }

    @Test
    void olderAndUnlabelledHorizonsTablesAndTheApisJsonAreRead() {
        String table = Samples.text("comet-horizons.txt");
        String older = table.replace(
                        "Ecliptic of J2000.0",
                        "ICRF/J2000.0\nCoordinate systm: Ecliptic and Mean Equinox of Reference Epoch")
                .replace("JDTDB", "JDCT")
                .replaceAll("(V[XYZ]|[XYZ] |LT|RG|RR)=", " ");
        String json = "{\"signature\":{\"version\":\"1.2\"},\"result\":\"" + table.replace("\n", "\\n") + "\"}";
        assertThat(Samples.read(older)).isEqualTo(Samples.read(table)).isEqualTo(Samples.read(json));
        assertThat(Samples.first(table.replace("JDTDB", "JDUT"))).containsEntry("timeScale", "UTC");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mean.tle",
                "mean.kvn",
                "mean.xml",
                "mean.json",
                "mean.csv",
                "comet.txt",
                "comet-horizons.txt",
                "comet.opm",
                "comet-opm.xml",
                "comet.oem",
                "satellites.csv",
                "positions.sp3",
                "stk.e",
                "segments.oem",
                "gmat.txt",
                "jpl-comets.txt",
                "ephemeris.json"
            })
    void filesThatWereJoinedGiveTheStatesOfBoth(String sample) {
        String text = "\uFEFF" + Samples.text(sample);
        List<NamedState> once = Samples.read(text).states();
        assertThat(Samples.read(text + text).states())
                .isEqualTo(Stream.concat(once.stream(), once.stream()).toList());
    }

    @Test
    void everyFormatGivesTheSameResultHoweverItWasSaved() {
        List<UnaryOperator<String>> edits = List.of(
                text -> text.replace("\n", "\r\n"),
                text -> text.replace('\n', '\r'),
                text -> "\n" + text.replace("\n", "  \n\n"),
                text -> text.lines().map(String::strip).collect(Collectors.joining("\n")),
                text -> text.indent(3),
                text -> "```text\n" + text + "```\n");
        for (String sample : Samples.ALL) {
            String text = Samples.text(sample);
            StateFile clean = Samples.read(text);
            edits.forEach(edit ->
                    assertThat(Samples.read(edit.apply(text))).as(sample).isEqualTo(clean));
            assertThat(Samples.read(text.getBytes(Charset.forName("windows-1252"))))
                    .as(sample)
                    .isEqualTo(clean);
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                for (String mark : List.of("", "\uFEFF")) {
                    assertThat(Samples.read((mark + text).getBytes(Charset.forName(charset))))
                            .as(sample + " " + charset)
                            .isEqualTo(clean);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mean.tle           | 51.6416          | 51.6417                     | MALFORMED | Line 3: .*checksum.*
            mean.tle           | 2 J0005          | X J0005                     | MALFORMED | Line 6: .*must begin.*
            mean.kvn           | SGP/SGP4         | DSST                        | INVALID   | Line 8: .*DSST.*theory.*
            mean.kvn           | TEME             | EME2000                     | INVALID   | Line 6: .*must be TEME.*
            mean.kvn           | .0005678         | 1.2                         | INVALID   | .*ECCENTRICITY.*0 to 0.9999999.
            mean.json          | "BSTAR"          | "B"                         | MALFORMED | Line 1: .*no BSTAR.
            mean.xml           | </ndm>           | ''                          | MALFORMED | Line 14: .*not well formed.*
            mean-quoted.csv    | BSTAR            | DRAG                        | MALFORMED | Line 2: .*no BSTAR.
            comet.opm          | = SUN            | = MARS                      | INVALID   | Line 7: .*MARS.*centre.*
            comet.opm          | = ICRF           | = MCI                       | INVALID   | Line 8: .*MCI.*frame.*
            comet.opm          | = ICRF           | = ITRF2014                  | INVALID   | .*ITRF about the Sun.*
            comet.opm          | = TT             | = UT1                       | INVALID   | Line 9: .*UT1.*time scale.*
            comet.opm          | [km/s]           | [ft/s]                      | INVALID   | Line 16: .*ft/s.*
            comet.opm          | Z_DOT            | Y_DOT                       | MALFORMED | Line 18: .*contradicts.*
            comet.opm          | OPM              | CDM                         | INVALID   | Line 1: .*CDM.*
            comet.txt          | 2025 01  9.266   | 2025 13  9.266              | MALFORMED | Line 2: .*does not exist.
            comet.txt          | 6.139884         | ''                          | MALFORMED | Line 3: .*not a comet.*
            comet.txt          | 20251121         | 2025121                     | MALFORMED | Line 3: .*not a comet.*
            comet-horizons.txt | Sun (10)         | Mars Barycenter (4)         | INVALID   | Line 3: .*Barycenter.*
            comet-horizons.txt | BODY CENTER      | Greenwich                   | INVALID   | Line 4: .*Greenwich.*
            comet-horizons.txt | GEOMETRIC        | ASTROMETRIC                 | INVALID   | Line 7: .*geometric states.
            comet-horizons.txt | Ecliptic of J2000.0 | FK4/B1950.0              | INVALID   | Line 9: .*FK4.*
            comet-horizons.txt | VX               | LT                          | INVALID   | .*type 2 or 3.*
            comet-horizons.txt | $$EOE            | ''                          | MALFORMED | Line 16: .*cut short.
            """)
    void aFaultIsRefusedWithItsLineAndCause(
            String sample, String from, String to, StateFileException.Kind kind, String message) {
        assertThatThrownBy(() -> Samples.read(Samples.text(sample).replace(from, to)))
                .hasMessageMatching(message + "( The object is .*)?( To leave out.*)?")
                .isInstanceOfSatisfying(
                        StateFileException.class, e -> assertThat(e.kind()).isEqualTo(kind));
    }

    @Test
    void anOmmKeepsItsDigitsAndItsCatalogueNumber() {
        Map<String, Object> state = Samples.first(
                Samples.text("mean.kvn").replace("51.6416", "51.64164321").replace("90001", "800090001"));
        assertThat(String.valueOf(state.get("meanElements")))
                .contains("inclinationDeg=51.64164321", "catalogNumber=800090001");
        State rounded = Samples.start(Map.of("tle", state.get("tle")));
        assertThat(Samples.start(state).normal().minus(rounded.normal()).norm())
                .isCloseTo(Math.toRadians(0.00004321), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tle-trailing-text.tle", "tle-extra-columns.tle"})
    void whatFollowsATleIsNamedAndLeft(String sample) {
        assertThat(Samples.read(Samples.text(sample)).states()).hasSize(1);
        assertThat(Samples.warnings(Samples.text(sample))).contains("input-ignored");
    }

    @Test
    void aDragTermMayHaveAnExponentOfTwoDigits() {
        assertThat(Samples.read(Samples.text("tle-two-digit-exponent.tle")).states())
                .extracting(state ->
                        Tle.parse((String) state.initialState().get("tle")).bStar())
                .containsExactly(0.12345e-3, 0.45e-10);
    }

    @Test
    void anUndeclaredPrefixIsExplainedInWords() {
        assertThatThrownBy(() -> Samples.read(Samples.text("unbound-prefix.xml")))
                .hasMessageContaining("The prefix 'xsi' is used but not declared")
                .hasMessageNotContaining("Unbound");
    }

    @Test
    void xmlResolvesNoEntity(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("name.txt"), "hidden words");
        String uses = Samples.text("comet-opm.xml").replace("P/2024 A1 (Example)", "&name;");
        String declares = uses.replace("<opm", "<!DOCTYPE opm [<!ENTITY name SYSTEM \"" + secret.toUri() + "\">]><opm");
        for (String xml : List.of(uses, declares)) {
            assertThatThrownBy(() -> Samples.read(xml))
                    .isInstanceOf(StateFileException.class)
                    .hasMessageNotContaining("hidden words");
        }
    }

    @Test
    void everyFormatIsReadAtItsLimitAndRefusedAboveIt() {
        for (String sample : Samples.ALL) {
            byte[] bytes = Samples.text(sample).getBytes(StandardCharsets.UTF_8);
            int count = Samples.read(bytes).states().size();
            assertThat(new StateFileReader(DATA).read(bytes, count).states()).hasSize(count);
            assertThatThrownBy(() -> new StateFileReader(DATA).read(bytes, count - 1))
                    .as(sample)
                    .hasMessageContaining("more than");
        }
    }

    @Test
    void fiftyThousandStatesAreReadAndOneMoreIsTooMany() {
        String sets = Samples.text("mean.tle").repeat(25_000);
        assertThat(Samples.read(sets).states()).hasSize(50_000);
        assertThatThrownBy(() -> Samples.read(sets + Samples.text("mean.tle")))
                .isInstanceOfSatisfying(
                        StateFileException.class,
                        e -> assertThat(e.kind()).isEqualTo(StateFileException.Kind.TOO_LARGE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "' '|empty",
                "Dear colleague|no format",
                "[]|no states",
                "{\"initialState\":{}}|is a request",
                "<html/>|no omm"
            })
    void whatIsNoFileOfStatesIsToldSo(String text, String cause) {
        assertThatThrownBy(() -> Samples.read(text))
                .isInstanceOf(StateFileException.class)
                .hasMessageContaining(cause);
    }

    private static Epoch instant(Object text) {
        return DATA.time().parse((String) text, TimeScale.TT);
    }
}
