/**
 * The Earth's axes, the Sun and the Moon from short formulas. They need no files and no tables and hold for centuries,
 * which suits a lifetime: it visits each day only a few times, and may outlast the planetary ephemeris.
 */
@NullMarked
package dev.apsis.environment.secular;

import org.jspecify.annotations.NullMarked;
