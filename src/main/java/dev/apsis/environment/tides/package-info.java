/** The tides of the solid Earth. */
@NullMarked
package dev.apsis.environment.tides;

import org.jspecify.annotations.NullMarked;
