package dev.apsis.environment.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.EpochWriter;
import dev.apsis.environment.time.TimeScale;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PiecewiseTableTest {
    private static final Epoch EPOCH = PhysicalData.bundled().time().parse("2024-03-01T05:00:00.125", TimeScale.UTC);

    @Test
    void aTinyTableThatThreadsFightOverGivesTheBitsOfAFreshOne() {
        PiecewiseTable.View shared = wave(2).from(EPOCH);
        double[] times = new Random(4).doubles(20_000, -4e6, 4e6).toArray();
        double[] contended =
                Arrays.stream(times).parallel().map(t -> value(shared, t)).toArray();
        PiecewiseTable.View fresh = wave(256).from(EPOCH);
        assertThat(contended)
                .containsExactly(Arrays.stream(times).map(t -> value(fresh, t)).toArray());
    }

    @Test
    void valuesAndSlopesFollowTheFunction() {
        PiecewiseTable.View view = wave(256).from(EPOCH);
        new Random(5).doubles(1000, -4e6, 4e6).forEach(t -> {
            double phase = 2e-6 * EPOCH.plus(t).secondsSince(PiecewiseTable.instant(8800, 0));
            double[] piece = view.piece(t);
            assertThat(value(view, t)).isCloseTo(Math.sin(phase), within(1e-14));
            assertThat(PiecewiseTable.slope(piece, 0, view.x(piece, t)) * view.rate())
                    .isCloseTo(2e-6 * Math.cos(phase), within(2e-18));
        });
    }

    @Test
    void theEnvironmentGivesTheSameBitsWhateverRanBefore() {
        PhysicalData used = new PhysicalData(null, null);
        for (double shift : new double[] {-3.7e5, 8192 * 86_400.0, -16_384 * 86_400.0}) {
            look(used, EPOCH.plus(shift));
        }
        assertThat(look(used, EPOCH)).containsExactly(look(new PhysicalData(null, null), EPOCH));
    }

    @Test
    void aLookupAllocatesNothing() {
        Environment environment = environment(PhysicalData.bundled(), EPOCH);
        Environment.Positions bodies = environment.positions(List.of(Body.SUN, Body.MOON));
        FrameTransform itrf = PhysicalData.bundled().transform(Frame.ITRF, EPOCH);
        EpochWriter writer = PhysicalData.bundled().time().writer(EPOCH, TimeScale.UTC);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] y = new double[6];
        byte[] row = new byte[EpochWriter.LENGTH];
        long bytes = 0;
        for (int round = 0; round < 2; round++) {
            bytes = -threads.getCurrentThreadAllocatedBytes();
            for (int t = 0; t < 50_000; t++) {
                bodies.at(t, y);
                itrf.fromInertial(t, y, 0);
                writer.write(t, row, 0);
            }
            bytes += threads.getCurrentThreadAllocatedBytes();
        }
        assertThat(bytes).isLessThan(5000);
    }

    private static double[] look(PhysicalData data, Epoch epoch) {
        double[] seen = new double[15];
        environment(data, epoch).earthRotation().matrixAt(1234.5, seen);
        double[] bodies = new double[6];
        environment(data, epoch).positions(List.of(Body.SUN, Body.MOON)).at(1234.5, bodies);
        System.arraycopy(bodies, 0, seen, 9, 6);
        return seen;
    }

    private static Environment environment(PhysicalData data, Epoch epoch) {
        return data.forSpan(epoch, 86_400)
                .environment(Center.EARTH, Forces.of(new Gravity.PointMass(Gravity.EARTH_MU)));
    }

    private static PiecewiseTable wave(int capacity) {
        return new PiecewiseTable(
                1,
                PiecewiseTable.TERMS,
                1,
                capacity,
                (day, seconds, value) -> value[0] = StrictMath.sin(2e-6 * ((day - 8800) * 86_400.0 + seconds)));
    }

    private static double value(PiecewiseTable.View view, double t) {
        double[] piece = view.piece(t);
        return PiecewiseTable.value(piece, 0, view.x(piece, t));
    }
}
