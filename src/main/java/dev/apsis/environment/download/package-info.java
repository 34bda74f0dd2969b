/** Fetches newer data files from their publishers. */
@NullMarked
package dev.apsis.environment.download;

import org.jspecify.annotations.NullMarked;
