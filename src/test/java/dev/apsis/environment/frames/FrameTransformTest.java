package dev.apsis.environment.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.tables.Angles;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.Timeline;
import dev.apsis.peer.OrekitData;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameTransformTest {
    private static final PhysicalData DATA = PhysicalData.bundled();

    @ParameterizedTest
    @CsvSource({
        "1976-07-04T12:00, -591658.087, -7050760.558, 1984115.991",
        "2015-03-02T12:00, 6219274.569, 3358448.199, 2010335.677",
        "2026-12-21T12:00, -1033290.296, 6989846.235, 2018504.590"
    })
    void itrfMatchesRecordedOrekitValuesToTwoMillimetres(String epoch, double x, double y, double z) {
        double[] state = {7000, 1000, 2000, 0, 0, 0};
        DATA.transform(Frame.ITRF, utc(epoch)).fromInertial(0, state, 0);
        assertThat(Vec3.of(state, 0).times(1000).minus(new Vec3(x, y, z)).norm())
                .isLessThan(0.002);
    }

    /** Vallado's worked example of frames, in which the two positions are 10 km apart. */
    @Test
    void temeIsNotTakenForJ2000() {
        Epoch epoch = utc("2004-04-06T07:51:28.386009");
        double[] teme = {5094.18016210, 6127.64465950, 6380.34453270, -4.746131487, 0.785818041, 5.531931288};
        double[] state = teme.clone();
        DATA.transform(Frame.TEME, epoch).toInertial(0, state, 0);
        DATA.transform(Frame.EME2000, epoch).fromInertial(0, state, 0);
        assertThat(Vec3.of(state, 0)
                        .minus(new Vec3(5102.5096, 6123.01152, 6378.1363))
                        .norm())
                .isLessThan(3e-4);
    }

    /** The IERS Conventions (2010), equation 5.21: the J2000 pole lies at (-16.617, -6.819) milliarcseconds in GCRF. */
    @Test
    void theFrameBiasHasTheSignsOfTheConventions() {
        double milliarcsecond = Math.toRadians(1e-3 / 3600);
        double[] poleAndEquinox = {0, 0, 1, 1, 0, 0};
        DATA.transform(Frame.EME2000, utc("2024-03-01")).toInertial(0, poleAndEquinox, 0);
        assertThat(poleAndEquinox[0] / milliarcsecond).isCloseTo(-16.617, within(0.001));
        assertThat(poleAndEquinox[1] / milliarcsecond).isCloseTo(-6.819, within(0.001));
        assertThat(poleAndEquinox[4] / milliarcsecond).isCloseTo(-14.6, within(0.001));
    }

    /** The vectors are (4000, -3000, 5000) km through the transposes of ERFA's eraPnm06a and eraPmat06. */
    @ParameterizedTest
    @CsvSource({
        "TOD, 2440000.5, 4005.7430830412413, -2971.402914336298, 5012.46317426283",
        "TOD, 2460370.5, 3995.477167711505, -3021.299522768517, 4990.7826436356445",
        "TOD, 2470000.5, 3990.2853219733815, -3045.5493231315745, 4980.185977412549",
        "MOD, 2440000.5, 4005.724259021152, -2971.712689410543, 5012.294569584454",
        "MOD, 2470000.5, 3990.34138309106, -3045.147026028131, 4980.387056872483"
    })
    void theFramesOfDateAreErfasToAMillimetre(Frame frame, String julianDate, double x, double y, double z) {
        double[] state = {4000, -3000, 5000, 0, 0, 0};
        DATA.transform(frame, DATA.time().parse("JD " + julianDate, TimeScale.TT))
                .toInertial(0, state, 0);
        assertThat(Vec3.of(state, 0).minus(new Vec3(x, y, z)).norm()).isLessThan(1e-6);
    }

    /** Between January and April, TDB gains 1.7 ms on TT, in which the equator moves by 0.8 m. */
    @Test
    void theEarthIsTurnedToTheSameInstantWhenTimesCountInTdb() {
        Timeline timeline = Timeline.of(utc("2024-01-01"), Center.SUN);
        double[] byTimeline = {7000, 0, 0, 0, 7, 0};
        double[] byEpoch = byTimeline.clone();
        DATA.transform(Frame.ITRF, timeline).fromInertial(timeline.secondsTo(utc("2024-04-01")), byTimeline, 0);
        DATA.transform(Frame.ITRF, utc("2024-04-01")).fromInertial(0, byEpoch, 0);
        assertThat(byTimeline).containsExactly(byEpoch, within(1e-8));
    }

    @Test
    void theEclipticsPoleLiesAtEighteenHours() {
        double[] pole = {0, 0, 1, 0, 0, 0};
        DATA.transform(Frame.ECLIPJ2000, utc("2024-03-01")).toInertial(0, pole, 0);
        assertThat(pole[0]).isCloseTo(0, within(1e-16));
        assertThat(pole[1]).isCloseTo(-0.3977771559319137, within(1e-15));
        assertThat(pole[2]).isCloseTo(0.9174820620691818, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({
        "ITRF, 1973-01-10, 53, 5e-11, 1e-9",
        "ITRF, 2028-01-01, 30, 5e-11, 1e-9",
        "ITRF, 1900-01-01, 60, 5e-11, 1e-9",
        "TEME, 1960-01-01, 90, 1e-11, 1e-11",
        "EME2000, 2000-01-01, 1, 1e-15, 1e-14"
    })
    void statesAgreeWithOrekitBothWays(Frame frame, String start, double years, double radians, double kmPerSecond) {
        org.orekit.frames.Frame theirs = switch (frame) {
            case ITRF -> OrekitData.itrf();
            case TEME -> OrekitData.CONTEXT.getFrames().getTEME();
            default -> OrekitData.CONTEXT.getFrames().getEME2000();
        };
        FrameTransform transform = DATA.transform(frame, utc(start));
        State inertial = new State(new Vec3(4000, -3000, 5000), new Vec3(5, 5, -1));
        Random random = new Random(2);
        double worstAngle = 0;
        double worstSpeed = 0;
        for (int i = 0; i < 60; i++) {
            double t = random.nextDouble() * years * 365.25 * 86_400;
            State expected = OrekitData.toState(OrekitData.GCRF
                    .getTransformTo(theirs, OrekitData.date(utc(start).plus(t)))
                    .transformPVCoordinates(OrekitData.toPv(inertial)));
            double[] y = inertial.toArray();
            transform.fromInertial(t, y, 0);
            worstAngle = Math.max(
                    worstAngle,
                    Vec3.of(y, 0).minus(expected.position()).norm()
                            / inertial.position().norm());
            worstSpeed = Math.max(
                    worstSpeed, Vec3.of(y, 3).minus(expected.velocity()).norm());
            transform.toInertial(t, y, 0);
            assertThat(y).containsExactly(inertial.toArray(), within(1e-10));
        }
        assertThat(worstAngle).isLessThan(radians);
        assertThat(worstSpeed).isLessThan(kmPerSecond);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2016-12-30", "1972-12-31", "2027-09-23"})
    void theEarthTurnsWithoutAJumpAcrossLeapSecondsAndTheEndsOfItsData(String start) {
        Environment.EarthRotation earth = DATA.earthAxes(DATA.time().parse(start, TimeScale.TT));
        double[] before = new double[9];
        double[] after = new double[9];
        for (int day = 0; day < 5; day++) {
            earth.matrixAt(day * 86_400.0 - 1e-9, before);
            earth.matrixAt(day * 86_400.0 + 1e-9, after);
            assertThat(after).containsExactly(before, within(1e-12));
        }
    }

    @Test
    void theTabulatedSineIsGoodToRounding() {
        new Random(3).doubles(10_000, -10, 10).forEach(angle -> {
            assertThat(Angles.sin(angle)).isCloseTo(StrictMath.sin(angle), within(3e-15));
            assertThat(Angles.cos(angle)).isCloseTo(StrictMath.cos(angle), within(3e-15));
        });
    }

    private static Epoch utc(String text) {
        return DATA.time().parse(text, TimeScale.UTC);
    }
}
