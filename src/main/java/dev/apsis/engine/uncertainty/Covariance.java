package dev.apsis.engine.uncertainty;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The covariance P of a position and a velocity, held as a lower triangular factor L with P = L L'. Every map acts on
 * L, so P stays symmetric and positive semi-definite however widely its terms differ (Bierman, "Factorization Methods
 * for Discrete Sequential Estimation", 1977). Immutable. The axes and units are the caller's.
 */
public final class Covariance {
    public static final int SIZE = 6;

    /** The count of numbers in a lower triangle. */
    public static final int TRIANGLE = SIZE * (SIZE + 1) / 2;

    /** The columns of L. Each is the deviation of a state by one sigma, independent of the others. */
    private final double[][] columns;

    /** Takes over the columns of any square root of P. */
    private Covariance(double[][] columns) {
        this.columns = columns;
        triangulate(columns);
    }

    /**
     * From six rows of six numbers. A singular matrix is allowed.
     *
     * @throws IllegalArgumentException with a message for the user, unless the matrix is symmetric and positive
     *     semi-definite to within the rounding of six printed digits
     */
    public static Covariance ofMatrix(double[][] matrix) {
        return new Covariance(SquareRoot.columnsOf(matrix));
    }

    /** As {@link #ofMatrix}, from the 21 numbers of the lower triangle by rows. */
    public static Covariance ofLowerTriangle(double[] triangle) {
        if (triangle.length != TRIANGLE) {
            throw new IllegalArgumentException("A lower triangle has 21 numbers, not " + triangle.length + ".");
        }
        double[][] matrix = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = triangle[inTriangle(i, j)];
                matrix[j][i] = matrix[i][j];
            }
        }
        return ofMatrix(matrix);
    }

    /**
     * From six independent standard deviations.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static Covariance ofSigmas(double... sigmas) {
        if (sigmas.length != SIZE) {
            throw new IllegalArgumentException("Give six sigmas: three for the position and three for the velocity.");
        }
        double[][] columns = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            if (sigmas[i] < 0 || !Double.isFinite(sigmas[i] * sigmas[i])) {
                throw new IllegalArgumentException("A sigma must be finite, and zero or more.");
            }
            columns[i][i] = sigmas[i];
        }
        return new Covariance(columns);
    }

    /** Reads what {@link #writeFactor} wrote. */
    public static Covariance ofFactor(double[] values, int offset) {
        double[][] columns = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++) {
                columns[j][i] = values[offset + inTriangle(i, j)];
            }
        }
        return new Covariance(columns);
    }

    /** Writes the 21 numbers of L by rows. */
    public void writeFactor(double[] values, int offset) {
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++) {
                values[offset + inTriangle(i, j)] = columns[j][i];
            }
        }
    }

    private static int inTriangle(int row, int column) {
        return row * (row + 1) / 2 + column;
    }

    /** M P M', for the 36 numbers of M by rows. */
    public Covariance mapped(double[] m) {
        double[][] product = new double[SIZE][SIZE];
        for (int column = 0; column < SIZE; column++) {
            for (int i = 0; i < SIZE; i++) {
                for (int k = column; k < SIZE; k++) {
                    product[column][i] += m[SIZE * i + k] * columns[column][k];
                }
            }
        }
        return new Covariance(product);
    }

    /** The covariance after a linear map that changes six numbers in place, such as a change of frame or of units. */
    public Covariance transformed(Consumer<double[]> linearMap) {
        double[][] changed = new double[SIZE][];
        for (int column = 0; column < SIZE; column++) {
            changed[column] = columns[column].clone();
            linearMap.accept(changed[column]);
        }
        return new Covariance(changed);
    }

    /**
     * On the radial, along-track and cross-track axes of an inertial state. As in CCSDS 502.0, this is a rotation
     * alone: the turning of the axes does not enter the velocity.
     */
    public Covariance toRtn(State state) {
        return mapped(rotationToRtn(state, SIZE, 1));
    }

    /** The inverse of {@link #toRtn}. */
    public Covariance fromRtn(State state) {
        return mapped(rotationToRtn(state, 1, SIZE));
    }

    /** The rotation or, with the strides swapped, its transpose. */
    private static double[] rotationToRtn(State state, int rowStride, int columnStride) {
        Vec3 radial = state.position().unit();
        Vec3 normal = state.normal();
        double[][] axes = {radial.toArray(), normal.cross(radial).toArray(), normal.toArray()};
        double[] m = new double[SIZE * SIZE];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                m[i * rowStride + j * columnStride] = axes[i][j];
                m[(i + 3) * rowStride + (j + 3) * columnStride] = axes[i][j];
            }
        }
        return m;
    }

    /** One term of L. */
    double factor(int row, int column) {
        return columns[column][row];
    }

    /** One term of P. */
    public double get(int row, int column) {
        double sum = 0;
        for (int k = 0; k <= Math.min(row, column); k++) {
            sum += columns[k][row] * columns[k][column];
        }
        return sum;
    }

    public double sigma(int index) {
        return Math.sqrt(get(index, index));
    }

    /** P as six rows, symmetric to the last bit. */
    public double[][] matrix() {
        double[][] matrix = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                matrix[i][j] = get(i, j);
            }
        }
        return matrix;
    }

    /** L z: the deviation from the mean that belongs to six independent deviates of unit variance. */
    public double[] deviation(double[] z) {
        double[] deviation = new double[SIZE];
        for (int column = 0; column < SIZE; column++) {
            for (int i = column; i < SIZE; i++) {
                deviation[i] += columns[column][i] * z[column];
            }
        }
        return deviation;
    }

    /** A normal sample about the mean. Its bits depend on the seed and its number alone, on any machine. */
    public State sample(State mean, long seed, long number) {
        double[] state = mean.toArray();
        double[] deviation = deviation(NormalDeviates.of(seed, number));
        Arrays.setAll(state, i -> state[i] + deviation[i]);
        return State.of(state);
    }

    /**
     * Makes a square root lower triangular by Givens rotations of its columns, which leave L L' as it is. With no
     * negative number on its diagonal, the factor of a regular P is unique.
     */
    private static void triangulate(double[][] columns) {
        for (int row = 0; row < SIZE; row++) {
            double[] kept = columns[row];
            for (int other = row + 1; other < SIZE; other++) {
                if (columns[other][row] != 0) {
                    annul(kept, columns[other], row);
                }
            }
            if (kept[row] < 0) {
                Arrays.setAll(kept, i -> 0 - kept[i]);
            }
        }
    }

    /** Turns two columns in their plane until the second is zero in the given row. */
    private static void annul(double[] kept, double[] cleared, int row) {
        double scale = Math.max(Math.abs(kept[row]), Math.abs(cleared[row]));
        double a = kept[row] / scale;
        double b = cleared[row] / scale;
        double length = Math.sqrt(a * a + b * b);
        double cos = a / length;
        double sin = b / length;
        for (int i = row; i < SIZE; i++) {
            double first = kept[i];
            kept[i] = cos * first + sin * cleared[i];
            cleared[i] = cos * cleared[i] - sin * first;
        }
        cleared[row] = 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariance that && Arrays.deepEquals(columns, that.columns);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(columns);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(matrix());
    }
}
