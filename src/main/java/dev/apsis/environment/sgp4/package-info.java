/** Two-line elements, and the SGP4 theory that they belong to. */
@NullMarked
package dev.apsis.environment.sgp4;

import org.jspecify.annotations.NullMarked;
