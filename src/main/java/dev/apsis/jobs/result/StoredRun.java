package dev.apsis.jobs.result;

import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.Rows;
import dev.apsis.formats.output.Subject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a propagation, or one run of a comparison, has published: an ephemeris and its tables. Not thread-safe. */
public final class StoredRun {
    private final RunHeader header;
    private final Rows states;
    private final Map<TableKind, Rows> tables;
    private final List<EventLabel> legend;

    StoredRun(RunHeader header, Rows states, Map<TableKind, Rows> tables, List<EventLabel> legend) {
        this.header = header;
        this.states = states;
        this.tables = tables;
        this.legend = legend;
    }

    public Presentation presentation() {
        return header.presentation();
    }

    /** What a file calls the object. */
    public Subject subject(@Nullable String jobName, String jobId) {
        return Subject.of(jobName, jobId, header.objectName(), header.objectId());
    }

    /**
     * Seconds from the epoch, given as a number or as an epoch in the job's time scale.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public double secondsAt(String time) {
        return presentation().secondsAt(time, secondsOfRow(0), secondsOfRow(states.count() - 1));
    }

    public boolean runsBackward() {
        return secondsOfRow(0) > secondsOfRow(states.count() - 1);
    }

    private double secondsOfRow(long index) {
        double[] row = new double[Chunk.ROW];
        states.read(index, row);
        return row[0];
    }

    public Rows states(Window window) {
        return window.of(states, Chunk.ROW);
    }

    public boolean hasCovariance() {
        return tables.containsKey(TableKind.COVARIANCE);
    }

    /** Empty if the run keeps no such table. */
    public Rows table(TableKind kind, Window window) {
        return window.of(tables.getOrDefault(kind, Rows.NONE), kind.width());
    }

    /** The type and the name of the event in a row of {@link TableKind#EVENTS}. */
    public EventLabel labelOf(double[] event) {
        return legend.get((int) event[Chunk.ROW]);
    }
}
