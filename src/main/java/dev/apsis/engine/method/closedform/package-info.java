/** Motions that are read from a theory, with nothing to integrate. */
@NullMarked
package dev.apsis.engine.method.closedform;

import org.jspecify.annotations.NullMarked;
