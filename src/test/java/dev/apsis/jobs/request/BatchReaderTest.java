package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.ISS;
import static dev.apsis.jobs.request.Requests.LOW;
import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.bytes;
import static dev.apsis.jobs.request.Requests.codes;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.propagation;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class BatchReaderTest {
    private static final String GOOD = "{" + LOW + ", 'duration': 60}";
    private static final String DECAYED = "GONE\n"
            + "1 28872U 05037B   05333.02012661  .25992681  00000-0  24476-3 0  1534\n"
            + "2 28872  96.4736 157.9986 0303955 244.0492 110.6523 16.46015938 10708\n";

    private static List<BatchEntry> batch(List<String> requests) {
        return READER.batch(list(requests), false).entries();
    }

    private static byte[] list(List<String> requests) {
        return bytes("{'requests': [" + String.join(",", requests) + "]}");
    }

    private static List<BatchEntry> upload(byte[] file, byte[] settings) {
        return READER.batch(file, settings, false).entries();
    }

    @Test
    void aListKeepsItsOrderAndEachJobIsAsIfSentAlone() {
        String named = "'name': 'b', " + LOW + ", 'duration': 'PT2M'";

        List<BatchEntry> entries = batch(List.of(GOOD, "{" + named + "}"));

        assertThat(entries).extracting(BatchEntry::name).containsExactly(null, "b");
        assertThat(entries.get(1).echo()).isEqualTo(propagation(named).echo());
    }

    @Test
    void theFaultsOfEveryRequestAreNamedAndNoneIsAccepted() {
        assertThat(pointers(refusal(() -> batch(List.of(GOOD, "{" + LOW + "}", GOOD, "7")))))
                .containsExactly("/requests/1/duration", "/requests/3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{'requests': []}", "{'requests': {}}", "{'requests': null}"})
    void aBatchNeedsAListOfRequests(String body) {
        assertThat(pointers(refusal(() -> READER.batch(bytes(body), false)))).containsExactly("/requests");
    }

    @Test
    void aRepeatedKeyIsFoundInsideTheList() {
        assertThat(pointers(refusal(() -> batch(List.of(GOOD, "{'name': 'a', 'name': 'b'}")))))
                .containsExactly("/requests/1/name");
    }

    @Test
    void jobsAreTakenToTheirLimitAndBeyondItNoneIsLookedAt() {
        assertThat(batch(Collections.nCopies(50_000, GOOD))).hasSize(50_000);
        assertThat(refusal(() -> batch(Collections.nCopies(50_001, "{}"))).status())
                .isEqualTo(413);
    }

    @Test
    void aRefusalStaysSmallHoweverManyRequestsAreBad() {
        assertThat(refusal(() -> batch(Collections.nCopies(50_000, "{}"))).errors())
                .hasSize(1000);
    }

    @Test
    void eachStateOfAFileGetsTheSettingsItsNameAndItsWarnings() {
        List<BatchEntry> entries = upload(bytes(ISS + ISS), bytes("{'duration': 'PT1H', 'accuracyM': 5}"));

        assertThat(entries).hasSize(2).allSatisfy(entry -> {
            assertThat(entry.name()).isEqualTo("ISS (ZARYA)");
            assertThat(codes(entry.warnings())).containsExactly("tle-accuracy");
            assertThat(READER.propagation(tree(entry.echo())).run().accuracyM()).isEqualTo(5);
        });
    }

    @Test
    void aFaultOfTheSettingsIsToldOnce() {
        assertThat(pointers(refusal(() -> upload(bytes(ISS.repeat(50)), bytes("{'duration': 60, 'accuracy': 5}")))))
                .containsExactly("/settings/accuracy");
        assertThat(pointers(refusal(() -> upload(bytes(ISS), bytes("{'a': 1, 'a': 1}")))))
                .containsExactly("/settings/a");
        assertThat(pointers(refusal(() -> upload(bytes(ISS), bytes(GOOD))))).containsExactly("/settings/initialState");
    }

    @Test
    void aStateThatCannotRunIsNamedByItsNumberAndName() {
        RequestException refusal =
                refusal(() -> upload(bytes(ISS + DECAYED), bytes("{'duration': 60, 'stopAltitudeKm': 300}")));

        assertThat(pointers(refusal)).containsExactly("/file/1/initialState/tle");
        assertThat(refusal).hasMessageContaining("State 2, \"GONE\"");
    }

    @Test
    void longSettingsCannotBeMultipliedPastMemory() {
        String epochs = String.join(",", Collections.nCopies(50_000, "'2008-09-21T00:00:00'"));

        assertThat(refusal(() -> upload(bytes(ISS.repeat(100)), bytes("{'output': {'epochs': [" + epochs + "]}}")))
                        .status())
                .isEqualTo(413);
    }

    @Test
    void withSkipInvalidAListKeepsItsGoodRequestsAndNamesTheOthers() {
        byte[] body = list(List.of(GOOD, "{" + LOW + "}", GOOD));
        BatchRequest batch = READER.batch(body, true);

        assertThat(batch.entries()).hasSize(2);
        assertThat(batch.skipped()).extracting(FieldError::pointer).containsExactly("/requests/1/duration");
        assertThat(refusal(() -> READER.batch(body, false))).hasMessageContaining("skipInvalid");
        assertThat(pointers(refusal(() -> READER.batch(list(List.of("7")), true))))
                .containsExactly("/requests/0");
    }

    @Test
    void withSkipInvalidAFileLosesOnlyItsDamagedAndDecayedSets() {
        byte[] file = bytes(DECAYED + ISS.replace("51.6416", "5x.6416") + ISS + DECAYED);
        BatchRequest batch = READER.batch(file, bytes("{'duration': 60, 'stopAltitudeKm': 300}"), true);

        assertThat(batch.entries()).hasSize(1);
        assertThat(batch.skipped()).extracting(FieldError::pointer).containsExactly("/file/0", "/file/1", "/file/3");
        assertThat(batch.skipped().get(2).detail()).contains("GONE");
    }

    @Test
    void skipInvalidDoesNotHideAFaultOfTheSettings() {
        assertThat(pointers(
                        refusal(() -> READER.batch(bytes(ISS + ISS), bytes("{'duration': 60, 'accuracy': 5}"), true))))
                .containsExactly("/settings/accuracy");
    }

    @Test
    void setsOfDifferentEpochsRunOverOneSpan() {
        List<BatchEntry> entries = upload(
                bytes(ISS + PlausibleForcesTest.VANGUARD.replace("\\n", "\n")),
                bytes("{'startEpoch': '2008-09-20', 'duration': 'PT1H', 'method': 'sgp4'}"));

        assertThat(entries).hasSize(2).allSatisfy(entry -> {
            Scenario scenario = READER.propagation(tree(entry.echo())).scenario();
            assertThat(scenario.presentation().epochAt(scenario.problem().duration()))
                    .startsWith("2008-09-20T0");
            assertThat(scenario.problem().duration() - scenario.mission().start())
                    .isCloseTo(3600, within(1e-7));
        });
    }

    @Test
    void aFilesOwnSettingsAreUsedOnlyOnRequestAndYieldToTheBatchs() {
        byte[] opm = bytes("""
                CCSDS_OPM_VERS = 2.0
                OBJECT_NAME = Probe
                OBJECT_ID = 2024-001A
                CENTER_NAME = EARTH
                REF_FRAME = GCRF
                TIME_SYSTEM = UTC
                EPOCH = 2024-03-01T00:00:00
                X = 7000
                Y = 0
                Z = 0
                X_DOT = 0
                Y_DOT = 6
                Z_DOT = 4.5
                MASS = 200
                DRAG_AREA = 4
                DRAG_COEFF = 2.3
                MAN_EPOCH_IGNITION = 2024-03-01T00:00:30
                MAN_DURATION = 0
                MAN_DELTA_MASS = -0.5
                MAN_REF_FRAME = RTN
                MAN_DV_1 = 0
                MAN_DV_2 = 0.005
                MAN_DV_3 = 0
                """);
        BatchEntry plain = upload(opm, bytes("{'duration': 60}")).get(0);
        JsonNode used =
                tree(upload(opm, bytes("{'duration': 60, 'useFileSettings': true, 'forces': {'relativity': true}}"))
                        .get(0)
                        .echo());

        assertThat(tree(plain.echo()).has("maneuvers")).isFalse();
        assertThat(plain.warnings()).anyMatch(warning -> warning.message().contains("useFileSettings"));
        assertThat(used.at("/maneuvers/0/deltaVMS/1").doubleValue()).isEqualTo(5);
        assertThat(used.get("massKg").doubleValue()).isEqualTo(200);
        assertThat(used.at("/forces/drag/areaToMassM2Kg").doubleValue()).isEqualTo(0.02);
        assertThat(used.at("/forces/thirdBodies")).isEmpty();
        assertThat(READER.propagation(used).scenario().identity()).isEqualTo(new Identity("Probe", "2024-001A", null));
    }
}
