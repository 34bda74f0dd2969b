package dev.apsis.engine.comparison;

import dev.apsis.engine.Warning;
import dev.apsis.engine.method.Ending;
import dev.apsis.engine.mission.MissionSummary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The outcome of a comparison, with a row for each variant in the order given. */
public record Report(Basis reference, List<Row> runs, List<Warning> warnings) {
    /** The reference, and its own error where that is known. */
    public record Basis(String description, @Nullable Double uncertaintyM) {}

    /** Whether a variant gave an ephemeris. */
    public enum Status {
        OK,
        NOT_APPLICABLE,
        FAILED
    }

    /**
     * One variant.
     *
     * @param method the one that ran, if the variant said "auto"
     * @param reason why the status is not OK
     * @param measured null unless the status is OK
     */
    public record Row(
            String label,
            String method,
            double accuracyM,
            Status status,
            @Nullable String reason,
            @Nullable Measured measured) {}

    /**
     * The errors and the cost of one run.
     *
     * @param belowReferenceUncertainty whether the largest error is too small for the reference to resolve
     * @param history at most 1000 points
     */
    public record Measured(
            Errors errors,
            boolean belowReferenceUncertainty,
            Ending ending,
            long samples,
            long evaluations,
            long steps,
            double engineMs,
            Map<String, Object> diagnostics,
            List<Warning> warnings,
            List<Point> history,
            MissionSummary summary) {}

    /** Differences from the reference. The three last are those of the osculating elements. */
    public record Errors(
            double maxErrorM,
            double rmsErrorM,
            double finalErrorM,
            double finalVelocityErrorMS,
            double maxRadialM,
            double maxAlongTrackM,
            double maxCrossTrackM,
            double maxSemiMajorAxisM,
            double maxEccentricity,
            double maxInclinationDeg) {}

    /** The position error at one time, and its signed parts along the reference's own directions. */
    public record Point(double seconds, double errorM, double radialM, double alongTrackM, double crossTrackM) {}
}
