package dev.apsis.engine.method;

import dev.apsis.engine.force.Body;
import dev.apsis.engine.orbit.State;
import org.jspecify.annotations.Nullable;

/**
 * Where the motion ended.
 *
 * @param seconds from the epoch
 * @param impactBody the body that was reached, if the termination is an impact
 */
public record Ending(
        Termination termination,
        double seconds,
        State state,
        @Nullable Body impactBody) {
    public Ending(Termination termination, double seconds, State state) {
        this(termination, seconds, state, null);
    }

    /** The same ending, with another count of its time. */
    public Ending at(double otherSeconds) {
        return new Ending(termination, otherSeconds, state, impactBody);
    }
}
