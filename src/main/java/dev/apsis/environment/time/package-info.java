/** Epochs, time scales and leap seconds. */
@NullMarked
package dev.apsis.environment.time;

import org.jspecify.annotations.NullMarked;
