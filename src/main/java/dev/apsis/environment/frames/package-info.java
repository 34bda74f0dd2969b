/** Reference frames, and the Earth orientation that they rest on. */
@NullMarked
package dev.apsis.environment.frames;

import org.jspecify.annotations.NullMarked;
