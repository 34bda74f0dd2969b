package dev.apsis.engine.mission;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.method.Output;
import dev.apsis.engine.method.SampleSink;

/** All that a run owes. Its times count from the epoch, and its states may carry the transition matrix after them. */
public interface MissionOutput extends Output {
    /** The length of a row that carries the matrix. */
    int ROW_WITH_MATRIX = 6 + 36;

    /** Whether fewer than so many rows are left before a time. It is false if no rows are wanted. */
    boolean fewerRowsBefore(double seconds, int rows);

    /** The span begins at this state, later than it was asked to. */
    void cut(double seconds, double[] state);

    /** The motion has ended at this state. */
    void finish(double seconds, double[] state);

    void event(Event event);

    /** As {@link SampleSink#knot}. */
    void knot(int arc, double seconds, double[] state);
}
