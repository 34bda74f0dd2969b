package dev.apsis.environment.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.GravityField;
import dev.apsis.engine.force.TideSystem;
import dev.apsis.environment.DataFiles;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.OrekitTime;
import dev.apsis.environment.time.TimeScale;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.forces.gravity.potential.ICGEMFormatReader;

class GravityFileTest {
    private static final String MODEL = DataFiles.gravity("Mine", 6);
    private static final String C20 = "gfc 2 0 2.0d-9 0.0d-9";
    private static final String WITH_REFERENCE_DATE = MODEL.replace(C20, """
            gfct 2 0 -4.8e-4 0.0 20050101
            trnd 2 0 1.0e-11 0.0
            acos 2 0 4.0e-11 0.0 1.0
            asin 2 0 5.0e-11 0.0 0.5""");
    private static final String WITH_INTERVALS = MODEL.replace("errors no", "errors formal\nformat icgem2.0")
            .replaceAll("(?m)^gfc .*", "$0 0.0 0.0")
            .replace(C20 + " 0.0 0.0", """
            gfct 2 0 -4.8e-4 0.0 0.0 0.0 20030101.0000 20100227.0735
            trnd 2 0 1.0e-11 0.0 0.0 0.0 20030101.0000 20100227.0735
            gfct 2 0 -4.9e-4 0.0 0.0 0.0 20100227.0735 20160101.0000
            trnd 2 0 2.0e-11 0.0 0.0 0.0 20100227.0735 20160101.0000
            acos 2 0 4.0e-11 0.0 0.0 0.0 20100227.0735 20160101.0000 1.0
            asin 2 0 5.0e-11 0.0 0.0 0.0 20100227.0735 20160101.0000 1.0""");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "tide_system mean_tide, MEAN_TIDE",
        "tide_system zero tide, ZERO_TIDE",
        "tide_system   Zero-Tide, ZERO_TIDE",
        "tide_system tide_free, TIDE_FREE",
        "tide_system unknown, TIDE_FREE",
        "'', TIDE_FREE"
    })
    void theHeaderNeedsNoErrorsLineAndMayWriteItsTideSystemAnyWay(String line, TideSystem system) throws IOException {
        GravityField field = job(MODEL.replace("errors no", line), "2024-03-01")
                .gravity("mine", 6, 6)
                .field();
        assertThat(field.tideSystem()).isEqualTo(system);
        assertThat(field.s(6, 5)).isEqualTo(5e-9);
    }

    @Test
    void aMissingCoefficientIsZeroAndIsSaidWhereItIsUsed() throws IOException {
        String lacking = MODEL.replaceAll("gfc (5 3|0 0|1 \\d) .*\n", "");
        JobData below = job(lacking, "2024-03-01");
        assertThat(below.gravity("mine", 6, 2).field().c(0, 0)).isEqualTo(1);
        assertThat(below.warnings()).isEmpty();
        JobData job = job(lacking, "2024-03-01");
        assertThat(job.gravity("mine", 6, 6).field().c(5, 3)).isZero();
        assertThat(job.warnings())
                .extracting(Warning::message)
                .singleElement()
                .asString()
                .contains("(5, 3)");
    }

    /** The factor is sqrt((n + m)! / (2 (2n + 1) (n - m)!)). */
    @Test
    void unnormalisedCoefficientsAreNormalised() throws IOException {
        GravityField field = job(MODEL.replace("fully_normalized", "unnormalized"), "2024-03-01")
                .gravity("mine", 6, 6)
                .field();
        assertThat(field.c(2, 2)).isCloseTo(2e-9 * Math.sqrt(24.0 / 10), within(1e-22));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void termsThatVaryAreSummedAsOrekitSumsThem(boolean intervals) throws IOException, ParseException {
        String text = intervals ? WITH_INTERVALS : WITH_REFERENCE_DATE;
        ICGEMFormatReader reader = new ICGEMFormatReader("mine", false, OrekitTime.SCALES.getTT());
        reader.loadData(new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII)), "mine");
        for (String date : new String[] {"2006-05-04", "2013-08-21"}) {
            Epoch epoch = PhysicalData.bundled().time().parse(date, TimeScale.TT);
            double expected = reader.getProvider(true, 6, 6)
                    .onDate(OrekitTime.date(epoch))
                    .getRawCnm(2, 0);
            assertThat(job(text, date).gravity("mine", 6, 6).field().c(2, 0)).isCloseTo(expected, within(1e-17));
        }
    }

    @Test
    void aModelOutsideItsDatesIsRefusedWithThem() {
        assertThatThrownBy(() -> job(WITH_INTERVALS, "2024-03-01").gravity("mine", 6, 6))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("2003-01-01 to 2016-01-01", "2024-03-01");
    }

    @Test
    void whoeverHasPutTheFileInPlaceIsToldWhatIsWrongWithIt() {
        assertThatThrownBy(() -> job(MODEL.substring(0, 450), "2024-03-01").gravity("mine", 2, 2))
                .hasMessageContaining("model.gfc was found, but")
                .hasMessageNotContaining("APSIS_DATA_DIR");
        assertThatThrownBy(() -> job(MODEL.replace("4.0d-9 1.0d-9", "4.0 1.0d-9"), "2024-03-01")
                        .gravity("mine", 2, 2))
                .hasMessageContainingAll("line 20", "no field of the Earth");
        assertThatThrownBy(() -> job(MODEL.replace("0.63781363E+07", "0.1738E+07"), "2024-03-01")
                        .gravity("model", 2, 2))
                .hasMessageContaining("not the Earth's");
        assertThatThrownBy(() -> job(MODEL, "2024-03-01").gravity("model", 2, 2))
                .hasMessageContaining("calls its model mine");
    }

    private JobData job(String model, String date) throws IOException {
        Files.writeString(folder.resolve("model.gfc"), model);
        PhysicalData data = new PhysicalData(null, folder);
        return data.forSpan(data.time().parse(date, TimeScale.TT), 0);
    }
}
