package dev.apsis.formats.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.time.TimeScale;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.interpolation.HermiteInterpolator;

/** Reads an SPK of type 13 by its addresses, as SPICE does, and interpolates it with Hipparchus. */
record Kernel(List<Part> segments) {
    /** One segment. Its words are the states, the times, their directory, the window less one, and the count. */
    record Part(double start, double end, int centre, int axes, double[] words) {
        State at(double time) {
            int count = (int) words[words.length - 1];
            int window = (int) words[words.length - 2] + 1;
            int found = Arrays.binarySearch(words, 6 * count, 7 * count, time);
            int before = (found < 0 ? -found - 2 : found) - 6 * count;
            int first = Math.max(0, Math.min(before - (window - 1) / 2, count - window));
            HermiteInterpolator curve = new HermiteInterpolator();
            for (int i = first; i < first + window; i++) {
                curve.addSamplePoint(
                        words[6 * count + i] - time,
                        Arrays.copyOfRange(words, 6 * i, 6 * i + 3),
                        Arrays.copyOfRange(words, 6 * i + 3, 6 * i + 6));
            }
            double[][] values = curve.derivatives(0, 1);
            return new State(Vec3.of(values[0], 0), Vec3.of(values[1], 0));
        }
    }

    static Kernel of(Flight flight) {
        byte[] bytes = Written.bytes(flight.ephemeris(), EphemerisOptions.of(EphemerisFormat.SPK));
        assertThat(new String(bytes, 0, 8, US_ASCII)).isEqualTo("DAF/SPK ");
        assertThat(bytes.length % 1024).isZero();
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        List<Part> segments = new ArrayList<>();
        for (int record = file.getInt(76); record != 0; record = (int) file.getDouble(1024 * (record - 1))) {
            for (int i = 0; i < file.getDouble(1024 * (record - 1) + 16); i++) {
                int at = 1024 * (record - 1) + 24 + 40 * i;
                assertThat(file.getInt(at + 28)).isEqualTo(13);
                int first = file.getInt(at + 32);
                double[] words = new double[file.getInt(at + 36) - first + 1];
                Arrays.setAll(words, word -> file.getDouble(8 * (first - 1 + word)));
                segments.add(new Part(
                        file.getDouble(at), file.getDouble(at + 8), file.getInt(at + 20), file.getInt(at + 24), words));
            }
        }
        return new Kernel(segments);
    }

    /** By a job's seconds. The last segment that holds a time answers for it. */
    DoubleFunction<State> reader(Presentation view) {
        return seconds -> {
            String tdb = view.data().time().format(view.timeline().at(seconds), TimeScale.TDB);
            Duration since = Duration.between(LocalDateTime.parse("2000-01-01T12:00"), LocalDateTime.parse(tdb));
            double time = since.getSeconds() + since.getNano() / 1e9;
            return segments.stream()
                    .filter(part -> time >= part.start() - Math.ulp(time) && time <= part.end() + Math.ulp(time))
                    .reduce((earlier, later) -> later)
                    .orElseThrow()
                    .at(time);
        };
    }
}
