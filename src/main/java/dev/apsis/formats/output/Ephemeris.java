package dev.apsis.formats.output;

import dev.apsis.engine.uncertainty.Covariance;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a download is made from. Every table is in the order of travel, and each of its rows begins with the seconds,
 * the position and the velocity, in km on the engine's axes.
 *
 * @param states the rows that were asked for
 * @param knots the whole run's extra points. At an impulse or an end of a burn, a knot is the state just after it and
 *     then the velocity just before it. Inside a short arc those three numbers are NaN.
 * @param covariances none, or one for each state, followed by the factor of its covariance
 * @param accuracyM what the job asked for, or null if its method takes none
 */
public record Ephemeris(
        Presentation view,
        Rows states,
        Rows knots,
        Rows covariances,
        @Nullable Double accuracyM,
        Subject subject,
        Instant created) {
    public static final int STATE_WIDTH = 7;
    public static final int KNOT_WIDTH = STATE_WIDTH + 3;
    public static final int COVARIANCE_WIDTH = STATE_WIDTH + Covariance.TRIANGLE;

    Ephemeris shownAs(Presentation other) {
        return new Ephemeris(other, states, knots, covariances, accuracyM, subject, created);
    }
}
