package dev.apsis.calibration;

import dev.apsis.engine.mission.Mission;

/**
 * A mission with its judge's answer.
 *
 * @param name the family and the seed, by which it can be run again
 */
record Judged(String name, Mission mission, double accuracyM, Judge judge) {}
