/**
 * What is built once above the methods: a span anywhere in time, events, manoeuvres and the transition matrix. A run is
 * a sequence of arcs, and a method sees one arc at a time as an ordinary problem.
 */
@NullMarked
package dev.apsis.engine.mission;

import org.jspecify.annotations.NullMarked;
