package dev.apsis.engine.method;

import dev.apsis.engine.event.Event;

/** Where an ephemeris goes, a row at a time, in the order of travel. */
public interface SampleSink {
    /** Keeps nothing. */
    SampleSink NONE = new SampleSink() {
        @Override
        public void begin() {}

        @Override
        public void accept(double seconds, double[] state) {}
    };

    /** A run begins, and replaces whatever earlier runs wrote. The last one begun is the result. */
    void begin();

    /**
     * Takes x, y, z, vx, vy, vz from the first six numbers. Where the transition matrix was asked for at every row, its
     * 36 numbers follow, row by row. The array may be reused.
     */
    void accept(double seconds, double[] state);

    /** Takes an event. They come in the order of the run. */
    default void event(Event event) {}

    /**
     * Takes a state that is no row, but which a reader needs to interpolate between manoeuvres: each arc's first and
     * last, and some inside an arc with few rows. There are none without manoeuvres.
     */
    default void knot(int arc, double seconds, double[] state) {}
}
