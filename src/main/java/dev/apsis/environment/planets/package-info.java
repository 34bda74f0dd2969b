/** The planetary ephemeris. */
@NullMarked
package dev.apsis.environment.planets;

import org.jspecify.annotations.NullMarked;
