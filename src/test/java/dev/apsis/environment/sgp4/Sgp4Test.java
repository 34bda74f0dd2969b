package dev.apsis.environment.sgp4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.peer.OrekitData;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;

/** The element sets are from the verification set of Vallado et al., "Revisiting Spacetrack Report #3" (2006). */
class Sgp4Test {
    private static final PhysicalData DATA = PhysicalData.bundled();
    private static final String VANGUARD = """
            1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753
            2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667""";
    private static final String MOLNIYA = """
            1 08195U 75081A   06176.33215444  .00000099  00000-0  11873-3 0   813
            2 08195  64.1586 279.0717 6877146 264.7651  20.2257  2.00491383225656""";
    private static final String DECAYING = """
            1 28872U 05037B   05333.02012661  .25992681  00000-0  24476-3 0  1534
            2 28872  96.4736 157.9986 0303955 244.0492 110.6523 16.46015938 10708""";

    @Test
    void vanguardIsWhereThePaperPutsItInTemeAfterSixHours() {
        Tle tle = Tle.parse("0 VANGUARD 1\r\n" + VANGUARD + "  \r\n");
        Epoch epoch = DATA.sgp4().epoch(tle);
        double[] y = DATA.sgp4().state(tle, epoch.plus(21_600)).toArray();
        DATA.transform(Frame.TEME, epoch).fromInertial(21_600, y, 0);
        assertThat(tle.name()).isEqualTo("VANGUARD 1");
        assertThat(DATA.time().format(epoch, TimeScale.UTC)).isEqualTo("2000-06-27T18:50:19.733568000");
        assertThat(y)
                .containsExactly(
                        new double[] {
                            -7154.03120202, -3783.17682504, -3536.19412294, 4.741887409, -4.151817765, -2.093935425
                        },
                        within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -3, 0.5, 40})
    void nearAndDeepSpaceStatesAreOrekitsInGcrf(double days) {
        for (String text : List.of(VANGUARD, MOLNIYA)) {
            Tle tle = Tle.parse(text);
            TLE theirs = new TLE(text.substring(0, 69), text.substring(70), OrekitData.utc());
            Epoch at = DATA.sgp4().epoch(tle).plus(days * 86_400);
            State expected = OrekitData.toState(
                    TLEPropagator.selectExtrapolator(theirs).getPVCoordinates(OrekitData.date(at), OrekitData.GCRF));
            State state = DATA.sgp4().state(tle, at);
            assertThat(state.position().minus(expected.position()).norm()).isLessThan(1e-6);
            assertThat(state.velocity().minus(expected.velocity()).norm()).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.04, 0.07, 1, 10, 100, 1000, 10_000})
    void aDecayedSatelliteGivesAnErrorHoweverLongAfter(double days) {
        Tle tle = Tle.parse(DECAYING);
        assertThatThrownBy(() -> DATA.sgp4().state(tle, DATA.sgp4().epoch(tle).plus(days * 86_400)))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("decayed");
    }

    /** Near the Earth with and without the simplified drag, and in deep space with each resonance and with none. */
    @ParameterizedTest
    @CsvSource({
        "15.5, 0.0005678912, 51.64164321, 2.731e-4",
        "16.2, 0.001, 97.1, 1e-5",
        "1.00273456789, 0.00021, 0.0312345, 0",
        "2.00563210987, 0.71234567, 63.40123456, -1.1606e-5",
        "0.25, 0.85, 28.5, 0"
    })
    void aTrackAtFullPrecisionIsOrekitsToAMillimetreInAnyOrder(
            double meanMotion, double eccentricity, double inclination, double bStar) {
        String utc = "2024-03-01T12:25:40.104192500";
        Epoch epoch = DATA.time().parse(utc, TimeScale.UTC);
        Tle tle = Tle.ofMeanElements(null, null, 1, utc, meanMotion, eccentricity, inclination, 10, 20, 30, bStar);
        TLEPropagator orekit = TLEPropagator.selectExtrapolator(new TLE(
                1,
                'U',
                2024,
                1,
                "A",
                0,
                0,
                OrekitData.date(epoch),
                meanMotion * 2 * Math.PI / 86_400,
                0,
                0,
                eccentricity,
                Math.toRadians(inclination),
                Math.toRadians(20),
                Math.toRadians(10),
                Math.toRadians(30),
                0,
                bStar,
                OrekitData.utc()));
        Sgp4Track track = DATA.sgp4().follow(tle, epoch.plus(1000));
        double[] y = new double[6];
        new Random(3).doubles(40, -10 * 86_400, 10 * 86_400).forEach(seconds -> {
            track.state(seconds, y);
            State expected = OrekitData.toState(
                    orekit.getPVCoordinates(OrekitData.date(epoch.plus(1000).plus(seconds)), OrekitData.GCRF));
            assertThat(State.of(y).position().minus(expected.position()).norm()).isLessThan(1e-6);
        });
    }

    @Test
    void anAlphaFiveNumberIsRead() {
        assertThat(Tle.parse(edited(VANGUARD, "00005", "J0005")).catalogNumber())
                .isEqualTo(180_005);
    }

    @ParameterizedTest
    @CsvSource({
        "' 34.2682', '234.2682', inclination",
        "10.82419157, 00.00000000, mean motion is zero",
        "1859667, 18596x7, eccentricity",
        "00179.7, 00400.7, no day 400",
        "2 00005, 2 00006, is for satellite 6",
        "'-4 0 ', '-4 4 ', SGP4-XP"
    })
    void aFieldWithoutMeaningIsRefusedByName(String from, String to, String cause) {
        assertThatThrownBy(() -> Tle.parse(edited(VANGUARD, from, to)))
                .isInstanceOf(DataException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aWrongChecksumOrLengthNamesItsLine() {
        assertThatThrownBy(() -> Tle.parse(VANGUARD.replace("34.2682", "34.2683")))
                .hasMessageContainingAll("Line 2", "checksum");
        assertThatThrownBy(() -> Tle.parse(VANGUARD.replace("  ", " ")))
                .hasMessageContainingAll("Line 1", "must have 69");
    }

    private static String edited(String lines, String from, String to) {
        return lines.replace(from, to)
                .lines()
                .map(line -> line.substring(0, 68) + TleLines.checksum(line))
                .collect(Collectors.joining("\n"));
    }
}
