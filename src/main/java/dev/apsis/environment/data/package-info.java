/** Finds the data files on hand, and describes them. */
@NullMarked
package dev.apsis.environment.data;

import org.jspecify.annotations.NullMarked;
