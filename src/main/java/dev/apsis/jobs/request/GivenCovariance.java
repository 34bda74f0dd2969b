package dev.apsis.jobs.request;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.time.Epoch;
import dev.apsis.formats.output.Units;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The {@code covariance} of an initial state.
 *
 * @param matrix in km and km/s
 * @param frame the axes of the matrix; null for the state's radial, along-track and cross-track ones
 */
record GivenCovariance(Covariance matrix, @Nullable Frame frame) {
    private static final String RTN = "RTN";

    /** Null if it has a fault. */
    static @Nullable GivenCovariance read(Fields fields, Center center, Frame stateFrame, Units units) {
        fields.allow("frame", "matrix", "sigmas");
        Frame frame = null;
        if (RTN.equalsIgnoreCase(fields.raw("frame").stringValue(""))) {
            fields.echo().put("frame", RTN);
        } else {
            frame = InitialState.frame(fields, center, stateFrame, " A covariance may also be in RTN.");
        }
        String form = fields.oneOf("matrix", "sigmas");
        Covariance given = form == null ? null : form.equals("sigmas") ? sigmas(fields) : matrix(fields);
        return given == null ? null : new GivenCovariance(given.transformed(units::toKm), frame);
    }

    private static @Nullable Covariance sigmas(Fields fields) {
        double[] sigmas = fields.numbers("sigmas", Covariance.SIZE, Covariance.SIZE, Range.NOT_NEGATIVE);
        return fields.sound() ? Covariance.ofSigmas(sigmas) : null;
    }

    private static @Nullable Covariance matrix(Fields fields) {
        JsonNode given = fields.raw("matrix");
        if (given.isArray() && given.size() == Covariance.TRIANGLE) {
            double[] triangle = fields.numbers("matrix", Covariance.TRIANGLE, Covariance.TRIANGLE, Range.ANY);
            return fields.sound() ? fields.attempt("matrix", () -> Covariance.ofLowerTriangle(triangle)) : null;
        }
        List<JsonNode> rows = fields.list(
                "matrix", Covariance.SIZE, Covariance.SIZE, "rows of 6 numbers, or the lower triangle's 21 numbers");
        double[][] matrix = new double[Covariance.SIZE][Covariance.SIZE];
        for (int i = 0; i < rows.size(); i++) {
            JsonNode row = rows.get(i);
            if (!row.isArray() || row.size() != Covariance.SIZE) {
                fields.fault("matrix/" + i, "Must be a row of 6 numbers. For six standard deviations, give sigmas.");
                continue;
            }
            for (int j = 0; j < Covariance.SIZE; j++) {
                matrix[i][j] = fields.number("matrix/" + i + "/" + j, row.get(j), Range.ANY);
            }
        }
        return fields.sound() ? fields.attempt("matrix", () -> Covariance.ofMatrix(matrix)) : null;
    }

    /**
     * The covariance on the engine's axes.
     *
     * @param state on those axes, about the centre that the request names
     */
    Covariance inertial(PhysicalData data, Epoch epoch, State state) {
        if (frame == null) {
            return matrix.fromRtn(state);
        }
        FrameTransform transform = data.transform(frame, epoch);
        return matrix.transformed(y -> transform.toInertial(0, y, 0));
    }
}
