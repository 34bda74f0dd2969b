/** Models of the Earth's gravity field. */
@NullMarked
package dev.apsis.environment.gravity;

import org.jspecify.annotations.NullMarked;
