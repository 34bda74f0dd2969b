/** The density of the air, and the space weather that drives it. */
@NullMarked
package dev.apsis.environment.atmosphere;

import org.jspecify.annotations.NullMarked;
