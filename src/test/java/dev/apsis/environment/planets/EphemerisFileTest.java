package dev.apsis.environment.planets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataFile;
import dev.apsis.environment.data.Source;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EphemerisFileTest {
    private static final Epoch EPOCH = PhysicalData.bundled().time().parse("2000-01-01", TimeScale.TDB);
    private static final double SPAN = 100 * 86_400;

    @TempDir
    Path folder;

    @Test
    void everyLayoutOfTheSameRecordsGivesTheSameStatesUnderAnyName() throws IOException {
        BodyStates bundled = PhysicalData.bundled().forSpan(EPOCH, SPAN).bodyStates(Center.SUN);
        for (byte[] content : List.of(
                Kernels.spk(ByteOrder.LITTLE_ENDIAN, "DE-0440LE-0440", ""),
                Kernels.spk(ByteOrder.BIG_ENDIAN, "DE-0440LE-0440", ""),
                Kernels.withLongerRecords(440))) {
            Path place = Files.createTempDirectory(folder, "data");
            Files.write(place.resolve("planets"), content);
            PhysicalData data = new PhysicalData(null, place);
            JobData job = data.forSpan(EPOCH, SPAN);
            BodyStates states = job.bodyStates(Center.SUN);
            assertThat(job.files()).containsExactly("planets");
            assertThat(data.inventory()).extracting(DataFile::description).contains("JPL DE440");
            for (EphemerisPoint point : EphemerisPoint.values()) {
                for (double t : new Random(4).doubles(10, 0, SPAN).toArray()) {
                    State ours = states.state(point, EphemerisPoint.EARTH, t);
                    State expected = bundled.state(point, EphemerisPoint.EARTH, t);
                    assertThat(ours.position().minus(expected.position()).norm())
                            .isLessThan(1e-6);
                    assertThat(ours.velocity().minus(expected.velocity()).norm())
                            .isLessThan(1e-12);
                }
            }
        }
    }

    @Test
    void aKernelsMassesComeFromItsCommentsOrElseFromDe440WithAWarning() throws IOException {
        String listed = """
                AU 1.4959787070000000D+08
                EMRAT 8.13D+01
                GM1 4.91D-11 GM2 7.24D-10 GMB 9.00D-10 GM4 9.55D-11 GM5 2.83D-07
                GM6 8.46D-08 GM7 1.29D-08 GM8 1.52D-08 GM9 2.18D-12
                GMS 2.96D-04
                """;
        JobData own = jobWith(Kernels.spk(ByteOrder.LITTLE_ENDIAN, "DE-0430LE-0430", listed));
        assertThat(own.sunMu()).isCloseTo(2.96e-4 * Math.pow(149_597_870.7, 3) / 86_400 / 86_400, within(1e-3));
        assertThat(own.warnings()).isEmpty();
        JobData borrowed = jobWith(Kernels.spk(ByteOrder.LITTLE_ENDIAN, "DE-0430LE-0430", ""));
        assertThat(borrowed.sunMu()).isCloseTo(132_712_440_041.279_419, within(1e-3));
        assertThat(borrowed.warnings()).extracting(Warning::code).containsExactly("masses-assumed");
    }

    @Test
    void aKernelThatIsCutOrLacksAPlanetIsPassedOverWithTheReason() throws IOException {
        byte[] whole = Kernels.spk(ByteOrder.LITTLE_ENDIAN, "DE-0440LE-0440", "");
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 100))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, 20))).hasMessageContaining("cut short");
        ByteBuffer changed = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN);
        assertThatThrownBy(() -> read(changed.putInt(2048 + 24 + 16, -99).array()))
                .hasMessageContaining("lacks mercury");
        assertThatThrownBy(() -> read(changed.putDouble(2048, 3).array())).hasMessageContaining("too many segments");
    }

    private JobData jobWith(byte[] kernel) throws IOException {
        Path place = Files.createTempDirectory(folder, "data");
        Files.write(place.resolve("de430.bsp"), kernel);
        JobData job = new PhysicalData(null, place).forSpan(EPOCH, SPAN);
        job.environment(
                Center.SUN, Forces.of(new Gravity.PointMass(job.sunMu())).withThirdBodies(List.of(Body.MARS)));
        return job;
    }

    private EphemerisFile read(byte[] content) throws IOException {
        Path file = Files.write(Files.createTempFile(folder, "kernel", ".bsp"), content);
        return EphemerisFile.read(Source.of(file, Source.Origin.DATA_DIR));
    }
}
