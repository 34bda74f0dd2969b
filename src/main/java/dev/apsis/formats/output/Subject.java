package dev.apsis.formats.output;

import org.jspecify.annotations.Nullable;

/**
 * What a file calls the orbiting object.
 *
 * @param designator its international designator, such as 1998-067A
 */
public record Subject(@Nullable String name, @Nullable String designator, String jobId) {
    /** The object's own name, from the TLE or the message that it came in, goes before the job's. */
    public static Subject of(
            @Nullable String jobName, String jobId, @Nullable String objectName, @Nullable String designator) {
        return new Subject(
                objectName == null || objectName.isBlank() ? jobName : objectName,
                designator == null || designator.isBlank() ? null : designator,
                jobId);
    }

    String id() {
        return designator == null ? jobId : designator;
    }
}
