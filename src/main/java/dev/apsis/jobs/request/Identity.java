package dev.apsis.jobs.request;

import org.jspecify.annotations.Nullable;

/**
 * What the orbiting object is called, as a CCSDS message has it.
 *
 * @param objectId the international designator, such as 1998-067A
 * @param catalogNumber that of a TLE or an OMM
 */
public record Identity(
        @Nullable String objectName,
        @Nullable String objectId,
        @Nullable Integer catalogNumber) {}
