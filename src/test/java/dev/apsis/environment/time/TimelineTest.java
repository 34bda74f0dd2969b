package dev.apsis.environment.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.PhysicalData;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TimelineTest {
    private static final TimeScales TIME = PhysicalData.bundled().time();
    private static final DateTimeFormatter NANOS = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSS");

    /** The values are those of ERFA's eraDtdb at the geocentre, which sums all 787 terms. */
    @ParameterizedTest
    @CsvSource({
        "2415020.5, -1.8460232010485015e-05",
        "2448939.5, -0.0012821995534658542",
        "2451545.0, -9.930719894379447e-05",
        "2460370.5, 0.0013596059156216972",
        "2480000.5, -0.0010050329104450036"
    })
    void tdbIsWithinFiftyNanosecondsOfErfas(String julianDate, double tdbMinusTt) {
        Epoch inTt = TIME.parse("JD " + julianDate, TimeScale.TT);
        assertThat(inTt.secondsSince(TIME.parse("JD " + julianDate, TimeScale.TDB)))
                .isCloseTo(tdbMinusTt, within(5e-8));
    }

    @Test
    void aboutTheSunTwoTdbEpochsAreAsFarApartAsTheirReadings() {
        Timeline timeline = Timeline.of(TIME.parse("2020-01-01", TimeScale.TDB), Center.SUN);
        assertThat(timeline.secondsTo(TIME.parse("2020-01-01T00:00:01", TimeScale.TDB)))
                .isEqualTo(1);
        assertThat(timeline.secondsTo(TIME.parse("2020-04-01", TimeScale.TDB))).isEqualTo(91 * 86_400);
        assertThat(timeline.secondsTo(TIME.parse("1920-01-01", TimeScale.TDB))).isEqualTo(-36_525 * 86_400.0);
        assertThat(TIME.format(timeline.at(91 * 86_400), TimeScale.TDB)).isEqualTo("2020-04-01T00:00:00.000000000");
        assertThat(TIME.writer(timeline, TimeScale.TDB).format(366 * 86_400))
                .isEqualTo("2021-01-01T00:00:00.000000000");
    }

    @ParameterizedTest
    @EnumSource(TimeScale.class)
    void epochsComeBackAsTheyWereAskedToTheMicrosecondOverACentury(TimeScale scale) {
        Random random = new Random(scale.name().hashCode());
        LocalDateTime start = LocalDateTime.parse("2020-01-01T00:00:00");
        for (int i = 0; i < 2000; i++) {
            Epoch origin = TIME.parse(NANOS.format(start.plusNanos(random.nextInt(1_000_000_000))), scale);
            Timeline timeline = Timeline.of(origin, Center.values()[i % Center.values().length]);
            long seconds = (long) (Math.pow(3e9, random.nextDouble()) * (random.nextBoolean() ? 1 : -0.4));
            String asked = NANOS.format(start.plusSeconds(seconds).plusNanos(1000L * random.nextInt(1_000_000)));
            assertThat(TIME.writer(timeline, scale).format(timeline.secondsTo(TIME.parse(asked, scale))))
                    .isEqualTo(asked);
        }
    }

    @Test
    void wholeSecondsKeepEveryDigitOfTheOriginAtAnyDistance() {
        Epoch origin = TIME.parse("2000-01-01T00:00:00.123456789", TimeScale.TT);
        assertThat(TIME.writer(origin, TimeScale.TT).format(36_525 * 86_400.0))
                .isEqualTo("2100-01-01T00:00:00.123456789");
    }

    @Test
    void midnightAfterALeapSecondDoesNotComeBackAsSecondSixty() {
        for (int month = 1; month <= 12; month++) {
            Epoch origin = TIME.parse("MJD " + (40_000 + 2000 + 30 * month), TimeScale.UTC);
            Timeline timeline = Timeline.of(origin, Center.SUN);
            double seconds = timeline.secondsTo(TIME.parse("2017-01-01", TimeScale.UTC));
            assertThat(TIME.writer(timeline, TimeScale.UTC).format(seconds)).isEqualTo("2017-01-01T00:00:00.000000000");
        }
    }

    /** The first release answered this to a request for 2021-01-01, and its stored results must still read so. */
    @Test
    void theFirstReleasesEpochsCanStillBeWritten() {
        TimeScales released = TIME.asReleased();
        Epoch origin = released.parse("2020-01-01", TimeScale.TDB);
        double seconds = released.parse("2021-01-01", TimeScale.TDB).secondsSince(origin);
        assertThat(released.writer(origin, TimeScale.TDB).format(seconds)).isEqualTo("2020-12-31T23:59:59.999999999");
    }
}
