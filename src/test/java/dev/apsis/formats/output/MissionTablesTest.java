package dev.apsis.formats.output;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.TimeScale;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Events, covariances, decay and a batch's lifetimes. */
class MissionTablesTest {
    private static final double[] RISE = {60, 7000, 0, 0, 0, 7.5, 0, 0, 0.001, 5, 270, 2000};
    private static final double[] APPROACH = {120, 7000, 0, 0, 0, 7.5, 0, 1, NaN, 380_000, 6.5, NaN};
    private static final String HOSTILE = "=cmd(\"a\",\nb) é";

    private static JsonNode tree(String json) {
        return JsonMapper.shared().readTree(json);
    }

    private static List<CSVRecord> records(String csv) throws IOException {
        return CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private static String written(Download download) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        download.writeTo(out);
        return out.toString(UTF_8);
    }

    private static String events(boolean csv, boolean batch) throws IOException {
        return written(out -> {
            EventsWriter writer = batch ? EventsWriter.ofBatch(csv, out) : EventsWriter.ofJob(csv, out);
            writer.job(Written.plain(), "first", HOSTILE);
            writer.write("rise", HOSTILE, null, RISE, 0);
            if (batch) {
                writer.job(Written.view("2024-03-01", TimeScale.TT, Frame.GCRF, Units.M), "second", null);
            }
            writer.write("approach", null, "moon", APPROACH, 0);
            writer.finish();
        });
    }

    @Test
    void anEventHasTheMeasuresOfItsOwnKindOnly() throws IOException {
        JsonNode events = tree(events(false, false)).get("events");

        assertThat(events.get(0).get("name").stringValue()).isEqualTo(HOSTILE);
        assertThat(events.get(0).propertyNames())
                .endsWith("uncertaintyS", "position", "velocity", "elevationDeg", "azimuthDeg", "rangeKm");
        assertThat(events.get(1)).isEqualTo(tree("""
                {"type": "approach", "name": null, "epoch": "2024-03-01T00:02:00.000000000", "seconds": 120.0,
                 "uncertaintyS": null, "position": [7000.0, 0.0, 0.0], "velocity": [0.0, 7.5, 0.0],
                 "distanceKm": 380000.0, "relativeSpeedKmS": 6.5, "body": "moon"}"""));
    }

    @Test
    void inCsvANameStaysTextAndMissingMeasuresAreEmpty() throws IOException {
        List<CSVRecord> rows = records(events(true, false));

        assertThat(rows).hasSize(2).allMatch(CSVRecord::isConsistent);
        assertThat(rows.get(0).toMap())
                .containsEntry("name", "'" + HOSTILE)
                .containsEntry("azimuth_deg", "270.0")
                .containsEntry("distance_km", "");
        assertThat(rows.get(1).toMap()).containsEntry("uncertainty_s", "").containsEntry("distance_km", "380000.0");
    }

    @Test
    void eachEventOfABatchNamesItsJobAndItsUnits() throws IOException {
        List<CSVRecord> rows = records(events(true, true));
        JsonNode events = tree(events(false, true)).get("events");

        assertThat(rows).allMatch(CSVRecord::isConsistent);
        assertThat(rows.get(0).get("job_name")).isEqualTo("'" + HOSTILE);
        assertThat(rows.get(1).toMap())
                .containsEntry("job_id", "second")
                .containsEntry("x", "7000000.0")
                .containsEntry("units", "m")
                .containsEntry("time_scale", "TT");
        assertThat(events.findValuesAsString("job")).containsExactly("first", "second");
        assertThat(tree(written(out -> EventsWriter.ofBatch(false, out).finish())))
                .isEqualTo(tree("{\"events\": []}"));
    }

    /** The radial axis is y, the along-track one is z, and the cross-track one is x. */
    private static String covariance(boolean csv, boolean rtn) throws IOException {
        double[] row = Arrays.copyOf(new double[] {60, 0, 7000, 0, 0, 0, 7.5}, Ephemeris.COVARIANCE_WIDTH);
        Covariance.ofSigmas(1, 2, 3, 4, 5, 6).writeFactor(row, Ephemeris.STATE_WIDTH);
        return written(out -> {
            CovarianceWriter writer = CovarianceWriter.open(csv, Written.plain().with(null, "m"), rtn, out);
            writer.write(row, 0);
            writer.finish();
        });
    }

    @Test
    void aCovarianceIsInTheAxesAndUnitsAskedAndItsSigmasAlwaysFollowTheOrbit() throws IOException {
        JsonNode inertial = tree(covariance(false, false));
        JsonNode local = tree(covariance(false, true));

        assertThat(local.get("frame").stringValue()).isEqualTo("RTN");
        assertThat(inertial.at("/rows/0/matrix/5/5").doubleValue()).isCloseTo(36e6, within(1e-6));
        assertThat(local.at("/rows/0/matrix/5/5").doubleValue()).isCloseTo(16e6, within(1e-6));
        assertThat(inertial.at("/rows/0/sigmaRadialM").doubleValue()).isCloseTo(2000, within(1e-9));
        assertThat(inertial.at("/rows/0/sigmaAlongTrackM").doubleValue()).isCloseTo(3000, within(1e-9));
        assertThat(records(covariance(true, true)))
                .singleElement()
                .matches(CSVRecord::isConsistent)
                .satisfies(row -> assertThat(Stream.of("c_t_t", "sigma_cross_track_m")
                                .mapToDouble(column -> Double.parseDouble(row.get(column)))
                                .toArray())
                        .containsExactly(new double[] {9e6, 1000}, within(1e-6)));
    }

    @Test
    void decayRowsGiveTheirDays() throws IOException {
        assertThat(written(out -> {
                    DecayWriter writer = DecayWriter.open(true, Written.plain(), out);
                    writer.write("mean", 129_600, 399.5, 410.25);
                    writer.finish();
                }))
                .isEqualTo("""
                        scenario,epoch_utc,seconds,days,periapsis_altitude_km,apoapsis_altitude_km
                        mean,2024-03-02T12:00:00.000000000,129600.0,1.5,399.5,410.25
                        """);
    }

    @Test
    void aBatchOfLifetimesHasThreeDatesOfWhichThosePastTheHorizonAreEmpty() throws IOException {
        JsonNode result = tree("""
                {"reentry": {"epoch": "2030-01-01", "days": 412.5}, "earliest": {"epoch": "2029-01-01", "days": 47.5},
                 "latest": null}""");

        String csv = written(out -> {
            FinalStatesWriter writer = FinalStatesWriter.ofLifetimes(true, out);
            writer.write("id", "name", "succeeded", result, null);
            writer.finish();
        });

        assertThat(records(csv).get(0).toMap())
                .containsEntry("reentry_days", "412.5")
                .containsEntry("earliest_epoch", "2029-01-01")
                .containsEntry("latest_days", "");
    }
}
