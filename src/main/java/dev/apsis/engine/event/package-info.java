/** The events that a user can ask for, each as functions of time and state whose roots they are. */
@NullMarked
package dev.apsis.engine.event;

import org.jspecify.annotations.NullMarked;
