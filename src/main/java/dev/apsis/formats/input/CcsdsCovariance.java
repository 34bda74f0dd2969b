package dev.apsis.formats.input;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.frames.FrameTransform;
import dev.apsis.environment.time.Epoch;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The covariance of a CCSDS message, as a request takes it: on the axes of its state, or on RTN. */
final class CcsdsCovariance {
    /** CX_X to CZ_DOT_Z_DOT: the lower triangle by rows. */
    static final List<String> KEYWORDS = keywords();

    /** The names that the radial, transverse and normal axes go by. */
    static final Set<String> RTN = Set.of("rtn", "rsw", "ric", "qsw", "uvw", "rtninertial", "rswinertial");

    private CcsdsCovariance() {}

    /**
     * Adds a block's covariance to its state. A faulty one is left out with a warning, since the state stands without it.
     *
     * @param y the state as the file gives it
     */
    static void attach(
            CcsdsMessage block,
            Map<String, Object> state,
            double[] y,
            Conventions conventions,
            PhysicalData data,
            States states) {
        try {
            Epoch instant = data.time().parse(String.valueOf(state.get("epoch")), conventions.scale());
            state.put("covariance", read(block, instant, y, conventions, data));
        } catch (StateFileException | IllegalArgumentException e) {
            states.ignored("A covariance of the file is not used. " + e.getMessage());
        }
    }

    private static Map<String, Object> read(
            CcsdsMessage block, Epoch instant, double[] y, Conventions conventions, PhysicalData data) {
        double[] triangle = KEYWORDS.stream()
                .map(block::require)
                .mapToDouble(CcsdsCovariance::inKilometres)
                .toArray();
        Covariance covariance = Covariance.ofLowerTriangle(triangle);
        Field frame = block.find("COV_REF_FRAME");
        if (frame != null && RTN.contains(frame.key())) {
            return shaped("RTN", symmetric(triangle));
        }
        Consumer<double[]> toInertial;
        if (frame != null && frame.key().equals("tnw")) {
            double[] inertial = y.clone();
            conventions.toInertial(instant, data).accept(inertial);
            toInertial = vectors -> fromTnw(State.of(inertial), vectors);
        } else {
            Frame axes = frame == null ? conventions.frame() : Conventions.frame(frame);
            if (axes == conventions.frame() && conventions.isOffered()) {
                return shaped(conventions.shown().name(), symmetric(triangle));
            }
            toInertial = (axes == conventions.frame() ? conventions : conventions.on(axes)).toInertial(instant, data);
        }
        FrameTransform shown = data.transform(conventions.shown(), instant);
        Covariance turned = covariance.transformed(toInertial.andThen(vectors -> shown.fromInertial(0, vectors, 0)));
        return shaped(conventions.shown().name(), turned.matrix());
    }

    /** T lies along the velocity and W along the angular momentum. As with RTN, this is a rotation alone. */
    private static void fromTnw(State state, double[] vectors) {
        Vec3 t = state.velocity().unit();
        Vec3 w = state.normal();
        for (int at = 0; at < 6; at += 3) {
            Vec3 turned =
                    t.times(vectors[at]).plus(w.cross(t).times(vectors[at + 1])).plus(w.times(vectors[at + 2]));
            System.arraycopy(turned.toArray(), 0, vectors, at, 3);
        }
    }

    private static double inKilometres(Field field) {
        String unit = Field.key(field.unit());
        if (!unit.matches("(?:k?m2(?:s2?)?)?")) {
            throw field.invalid("must be in km**2, km**2/s or km**2/s**2.");
        }
        return unit.startsWith("m") ? field.number() / 1e6 : field.number();
    }

    private static double[][] symmetric(double[] triangle) {
        double[][] matrix = new double[6][6];
        int next = 0;
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = triangle[next++];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static Map<String, Object> shaped(String frame, double[][] matrix) {
        if (!Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("Its axes are not defined for its state.");
        }
        Map<String, Object> covariance = new LinkedHashMap<>();
        covariance.put("frame", frame);
        covariance.put(
                "matrix",
                Arrays.stream(matrix)
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList());
        return covariance;
    }

    private static List<String> keywords() {
        List<String> names = List.of("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT");
        return IntStream.range(0, 6)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(0, i).mapToObj(j -> "C" + names.get(i) + "_" + names.get(j)))
                .toList();
    }
}
