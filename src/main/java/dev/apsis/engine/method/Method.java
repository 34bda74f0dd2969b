package dev.apsis.engine.method;

import java.util.List;
import java.util.Optional;

/** A way to follow an orbit. Implementations hold no state, and give the same bits for the same run. */
public interface Method {
    /** The name in requests. */
    String name();

    /** What it is for and where it applies, in a sentence or two. */
    String scope();

    /** Where it was published. */
    String paper();

    List<Option> options();

    /** Why these options contradict each other, whatever the problem. */
    default Optional<String> conflict(Options options) {
        return Optional.empty();
    }

    /** Why the method does not apply to this problem. */
    default Optional<String> refusal(Problem problem, Options options) {
        return Optional.empty();
    }

    /** Whether it must give up an orbit that escapes. */
    default boolean needsBoundOrbit(Options options) {
        return false;
    }

    /**
     * What keeps the error from following the tolerance, as a phrase such as "the fixed step". Such a run is measured
     * against a converged one, since it cannot be tightened.
     */
    default Optional<String> fixedError(Options options) {
        return Optional.empty();
    }

    /**
     * How many roundings of the energy the method loses the same way in each circular revolution, as measured against
     * KS elements on long runs. Every run shares that error, so no check can show it.
     */
    default double roundingBias(Options options) {
        return 0;
    }

    /**
     * Follows the orbit to the end of the span or to the stop altitude, and serves the run's output on the way.
     *
     * @throws dev.apsis.engine.PropagationException if it cannot
     */
    Outcome propagate(Run run);
}
