/** The last descent through dense air, which every method hands to one implicit integrator. */
@NullMarked
package dev.apsis.engine.method.descent;

import org.jspecify.annotations.NullMarked;
