package dev.apsis.environment.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.peer.OrekitData;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.time.AbsoluteDate;

class TimeScalesTest {
    private static final TimeScales TIME = PhysicalData.bundled().time();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-01T12:00:00",
                "2024-03-01 12:00",
                "2024-03-01t12z",
                "2024-03-01T12:00:00.000Z",
                "2024-03-01T17:30:00+05:30",
                "2024-03-01T07:00:00-0500",
                "2024-03-02T01:00+13",
                "2024-061T12:00:00",
                "20240301T120000Z",
                "2024-03-01T12:00:00,0",
                "JD 2460371",
                "JD 2460371.0",
                "mjd 60370.5",
                " MJD60370.50 "
            })
    void everyFormOfOneInstantIsReadAlike(String text) {
        assertThat(TIME.format(utc(text), TimeScale.UTC)).isEqualTo("2024-03-01T12:00:00.000000000");
    }

    @ParameterizedTest
    @CsvSource({
        "TAI, 2015-03-02T12:00:35.000000000",
        "TT, 2015-03-02T12:01:07.184000000",
        "GPS, 2015-03-02T12:00:16.000000000"
    })
    void theScalesDifferByTheirDefinedOffsets(TimeScale scale, String reading) {
        assertThat(TIME.format(utc("2015-03-02T12:00"), scale)).isEqualTo(reading);
        assertThat(TIME.parse(reading, scale).secondsSince(utc("2015-03-02T12:00")))
                .isCloseTo(0, within(1e-13));
    }

    @Test
    void aLeapSecondIsCountedAndWrittenAsSecondSixty() {
        EpochWriter writer = TIME.writer(utc("2016-12-31T23:59:59"), TimeScale.UTC);
        assertThat(writer.format(1.5)).isEqualTo("2016-12-31T23:59:60.500000000");
        assertThat(writer.format(2)).isEqualTo("2017-01-01T00:00:00.000000000");
        assertThat(writer.format(0.9999999999)).isEqualTo("2016-12-31T23:59:60.000000000");
        assertThat(writer.format(1.9999999999)).isEqualTo("2017-01-01T00:00:00.000000000");
        assertThat(utc("2017-01-01").secondsSince(utc("2016-12-31"))).isEqualTo(86_401);
        assertThat(utc("2017-01-01T00:59:60+01:00")).isEqualTo(utc("2016-12-31T23:59:60"));
        assertThat(utc("2016-12-31T24:00:00")).isEqualTo(utc("2017-01-01"));
    }

    @Test
    void aJulianDateKeepsDigitsThatADoubleWouldLose() {
        Epoch epoch = TIME.parse("JD 2460310.500000000000011574", TimeScale.TT);
        assertThat(TIME.format(epoch, TimeScale.TT)).isEqualTo("2024-01-01T00:00:00.000000001");
    }

    @ParameterizedTest
    @CsvSource({
        "03/04/2024, UTC, is not an epoch",
        "2460310.5, UTC, JD 2460371.0",
        "'', UTC, is not an epoch",
        "2023-02-29, UTC, no such date",
        "2023-366, UTC, no such date",
        "2024-03-01T24:00:01, UTC, no such time",
        "2024-03-01T23:59:60, UTC, no leap second is known",
        "2016-12-31T12:00:60, UTC, no leap second is known",
        "2016-12-31T23:59:61, UTC, no leap second is known",
        "2016-12-31T23:59:60, TAI, TAI has no leap seconds",
        "2024-03-01T00:00:00Z, TT, go with UTC only",
        "2024-03-01T00:00+25:00, UTC, no such offset",
        "2024-03-01-12, UTC, no time of day",
        "JD 12, TDB, outside the years"
    })
    void whatIsNoInstantIsRefusedWithItsCause(String text, TimeScale scale, String cause) {
        assertThatThrownBy(() -> TIME.parse(text, scale))
                .isInstanceOf(DataException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @EnumSource(TimeScale.class)
    void epochsFrom1955To2060AgreeWithOrekitAndSurviveARoundTrip(TimeScale scale) {
        org.orekit.time.TimeScales scales = OrekitData.CONTEXT.getTimeScales();
        org.orekit.time.TimeScale theirs = switch (scale) {
            case UTC -> scales.getUTC();
            case TAI -> scales.getTAI();
            case TT -> scales.getTT();
            case TDB -> scales.getTDB();
            case GPS -> scales.getGPS();
        };
        Random random = new Random(1);
        Epoch origin = TIME.parse("1955-01-01T00:00:00.25", scale);
        EpochWriter writer = TIME.writer(origin, scale);
        byte[] row = new byte[EpochWriter.LENGTH + 2];
        for (int i = 0; i < 2000; i++) {
            double seconds = random.nextDouble() * 3.3e9;
            assertThat(writer.write(seconds, row, 2)).isEqualTo(row.length);
            String text = new String(row, 2, EpochWriter.LENGTH, StandardCharsets.US_ASCII);
            Epoch read = TIME.parse(text, scale);
            // Far from the origin a time stands for all the epochs that round to it.
            assertThat(read.secondsSince(origin)).as(text).isCloseTo(seconds, within(0.51e-9));
            assertThat(new AbsoluteDate(text, theirs).durationFrom(OrekitData.date(read)))
                    .as(text)
                    .isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void everyStepOfUtcSince1961IsCrossedAsOrekitCrossesIt() {
        LeapSeconds leaps = PhysicalData.bundled().leapSeconds();
        for (int era = 1; era < leaps.size(); era++) {
            for (double seconds : new double[] {-2.5, -0.5, -0.04, 0, 0.04, 1}) {
                Epoch epoch = leaps.start(era).plus(seconds);
                String text = TIME.format(epoch, TimeScale.UTC);
                assertThat(utc(text).secondsSince(epoch)).as(text).isCloseTo(0, within(1e-9));
                assertThat(new AbsoluteDate(text, OrekitData.utc()).durationFrom(OrekitData.date(epoch)))
                        .as(text)
                        .isCloseTo(0, within(1e-7));
            }
        }
    }

    private static Epoch utc(String text) {
        return TIME.parse(text, TimeScale.UTC);
    }
}
