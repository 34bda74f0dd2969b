/** The uncertainty of a state: its covariance, samples drawn from it, and the statistics of samples. */
@NullMarked
package dev.apsis.engine.uncertainty;

import org.jspecify.annotations.NullMarked;
