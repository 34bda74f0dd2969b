package dev.apsis.jobs.result;

import static java.util.Objects.requireNonNull;

import dev.apsis.engine.event.Approaches;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.engine.uncertainty.Linearity;
import dev.apsis.formats.output.Rows;
import dev.apsis.jobs.request.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Takes what the engine gives for one ephemeris, and stages it with its events, its covariance and its knots. */
final class RunSink implements SampleSink {
    private static final double[] NOTHING = {};

    /** In a row from the engine, the transition matrix follows the state. */
    private static final int MATRIX_END = Covariance.SIZE + Covariance.SIZE * Covariance.SIZE;

    private final Staging staging;
    private final @Nullable Covariance initial;
    private final Mission mission;
    private final Map<TableKind, ChunkWriter> tables = new EnumMap<>(TableKind.class);
    private final Map<EventLabel, Integer> legend = new LinkedHashMap<>();
    private @Nullable ChunkWriter states;
    private KnotJoiner knots;
    private @Nullable Linearity linearity;

    RunSink(Staging staging, Scenario scenario) {
        this.staging = staging;
        initial = scenario.covariance();
        mission = scenario.mission();
        knots = new KnotJoiner(() -> table(TableKind.KNOTS), mission.forward());
    }

    @Override
    public void begin() {
        states = new ChunkWriter(staging, Chunk.ROW);
        tables.clear();
        legend.clear();
        knots = new KnotJoiner(() -> table(TableKind.KNOTS), mission.forward());
        linearity = initial == null ? null : new Linearity(initial);
    }

    @Override
    public void accept(double seconds, double[] state) {
        knots.row(seconds, state);
        states().add(seconds, state, NOTHING);
        if (initial != null) {
            double[] transition = Arrays.copyOfRange(state, Covariance.SIZE, MATRIX_END);
            double[] factor = new double[Covariance.TRIANGLE];
            initial.mapped(transition).writeFactor(factor, 0);
            table(TableKind.COVARIANCE).add(seconds, state, factor);
            requireNonNull(linearity).add(seconds, state, transition);
        }
    }

    @Override
    public void event(Event event) {
        double[] rest = new double[TableKind.EVENTS.width() - Chunk.ROW];
        Arrays.fill(rest, Double.NaN);
        String body = mission.watches().get(event.watch()).type() instanceof Approaches approaches
                ? approaches.body().label()
                : null;
        rest[0] = legend.computeIfAbsent(new EventLabel(event.type(), event.name(), body), label -> legend.size());
        rest[1] = event.uncertaintyS();
        int column = 2;
        for (double measure : event.details().values()) {
            rest[column++] = measure;
        }
        table(TableKind.EVENTS).add(event.seconds(), event.state().toArray(), rest);
    }

    @Override
    public void knot(int arc, double seconds, double[] state) {
        knots.knot(arc, seconds, state);
    }

    private ChunkWriter table(TableKind kind) {
        return tables.computeIfAbsent(kind, key -> new ChunkWriter(staging, kind.width()));
    }

    ChunkWriter states() {
        return requireNonNull(states, "No run has begun");
    }

    /** Null without a covariance. */
    @Nullable
    Linearity linearity() {
        return linearity;
    }

    /** The knots, if the run has ended and they are all still in memory. */
    Optional<Rows> unstagedKnots() {
        knots.finish();
        ChunkWriter rows = tables.get(TableKind.KNOTS);
        return rows == null ? Optional.of(Rows.NONE) : rows.unstagedRows();
    }

    /** Stages all that is left, once the run has ended. */
    void flush() {
        if (states != null) {
            states.flush();
        }
        flushTables();
    }

    private void flushTables() {
        knots.finish();
        tables.values().forEach(ChunkWriter::flush);
    }

    /** Stages the last rows of every table but the ephemeris, and lists those tables. */
    List<Product.Table> finishTables(String label) {
        flushTables();
        String entries = JsonMapper.shared().writeValueAsString(legend.keySet());
        List<Product.Table> finished = new ArrayList<>();
        tables.forEach((kind, rows) -> finished.add(new Product.Table(
                label, kind.label(), rows.run(), rows.rows(), kind == TableKind.EVENTS ? entries : "[]")));
        return finished;
    }

    Product.Ephemeris ephemeris(String label) {
        return new Product.Ephemeris(label, states().run(), states().rows());
    }
}
