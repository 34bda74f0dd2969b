package dev.apsis.engine.method;

import org.jspecify.annotations.Nullable;

/** One pass over one arc. */
public record Run(
        Problem problem,
        Options options,
        Tolerance tolerance,
        Output output,
        Monitor monitor,
        @Nullable Observer observer) {
    public Run(Problem problem, Options options, Tolerance tolerance, Output output, Monitor monitor) {
        this(problem, options, tolerance, output, monitor, null);
    }
}
