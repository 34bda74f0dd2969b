package dev.apsis.engine.method;

import dev.apsis.engine.force.ForceModel;

/** Sees every stretch of an arc, in order, so a method that has one may skip nothing. Times count from the arc's start. */
public interface Observer {
    /** The arc begins, under these forces. */
    void begin(ForceModel forces);

    /**
     * Sees a stretch before its output is served.
     *
     * @return whether the arc ends with it. The observer may then have shortened it
     */
    boolean see(Stretch stretch);

    /** The motion is at an edge of the shadow. The observer must run {@code cross}, which changes the forces. */
    void atEdge(double[] point, Runnable cross);
}
