package dev.apsis.engine.force;

/** How much of the permanent tide a gravity field's C20 already holds: IERS Conventions (2010), section 1.1. */
public enum TideSystem {
    /** None of it. */
    TIDE_FREE,
    /** The Earth's permanent deformation. */
    ZERO_TIDE,
    /** That deformation, and the mean potential of the Sun and the Moon that causes it. */
    MEAN_TIDE
}
