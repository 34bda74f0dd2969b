package dev.apsis.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.jobs.request.PropagationRequest;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import dev.apsis.peer.OrekitData;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.orekit.files.general.EphemerisFile;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.time.AbsoluteDate;

/** The rows of a request, which is written with single quotes. */
record Flight(Presentation view, double accuracyM, boolean sgp4, List<double[]> rows, List<double[]> knots) {
    private static final RequestReader READER = new RequestReader(PhysicalData.bundled(), RequestLimits.DEFAULT);

    static PropagationRequest request(String fields) {
        return READER.propagation(
                READER.parse(("{" + fields + "}").replace('\'', '"').getBytes(UTF_8)));
    }

    static Flight of(String fields) {
        PropagationRequest request = request(fields);
        List<double[]> rows = new ArrayList<>();
        List<double[]> knots = new ArrayList<>();
        SampleSink sink = new SampleSink() {
            @Override
            public void begin() {
                rows.clear();
                knots.clear();
            }

            @Override
            public void accept(double seconds, double[] state) {
                rows.add(Written.row(seconds, State.of(state)));
            }

            /** Two that share an instant are the ends of two arcs, and become one with a velocity on each side. */
            @Override
            public void knot(int arc, double seconds, double[] state) {
                double[] knot = Written.row(seconds, State.of(state), Double.NaN, Double.NaN, Double.NaN);
                if (knots.isEmpty() || knots.get(knots.size() - 1)[0] != seconds) {
                    knots.add(knot);
                    return;
                }
                double[] other = knots.remove(knots.size() - 1);
                boolean forward = request.run().mission().forward();
                double[] after = forward ? knot : other;
                System.arraycopy(forward ? other : knot, 4, after, Ephemeris.STATE_WIDTH, 3);
                knots.add(after);
            }
        };
        Propagator.propagate(request.run(), sink, Monitor.NONE);
        boolean sgp4 = request.run().method().equals(Methods.SGP4);
        return new Flight(request.scenario().presentation(), request.run().accuracyM(), sgp4, rows, knots);
    }

    static State state(double[] row) {
        return State.of(Arrays.copyOfRange(row, 1, Ephemeris.STATE_WIDTH));
    }

    Ephemeris ephemeris() {
        return new Ephemeris(
                view,
                Written.rows(rows),
                Written.rows(knots),
                Rows.NONE,
                sgp4 ? null : accuracyM,
                new Subject("test", "2024-001A", "id"),
                Instant.EPOCH);
    }

    String text(EphemerisFormat format) {
        return Written.text(ephemeris(), EphemerisOptions.of(format));
    }

    AbsoluteDate date(double seconds) {
        return OrekitData.date(view.timeline().at(seconds));
    }

    /** The states that Orekit interpolates from a file, on the engine's axes. */
    DoubleFunction<State> asReadBy(EphemerisFile<?, ?> file) {
        BoundedPropagator reader =
                file.getSatellites().values().iterator().next().getPropagator();
        return seconds -> OrekitData.toState(reader.getPVCoordinates(date(seconds), OrekitData.frame(view.center())));
    }

    /** The largest distance of a reader from these rows. */
    double missedByM(DoubleFunction<State> reader) {
        return rows.stream()
                .mapToDouble(row -> 1000
                        * reader.apply(row[0])
                                .position()
                                .minus(state(row).position())
                                .norm())
                .max()
                .orElseThrow();
    }
}
