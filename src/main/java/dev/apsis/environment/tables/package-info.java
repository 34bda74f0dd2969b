/** Piecewise polynomials that stand in for costly functions of time. */
@NullMarked
package dev.apsis.environment.tables;

import org.jspecify.annotations.NullMarked;
