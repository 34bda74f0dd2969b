/** How long an orbit stays up: its slow change is averaged over each revolution, and its end is flown in full. */
@NullMarked
package dev.apsis.engine.lifetime;

import org.jspecify.annotations.NullMarked;
