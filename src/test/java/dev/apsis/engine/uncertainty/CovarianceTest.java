package dev.apsis.engine.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class CovarianceTest {
    /** Their variances span twenty orders of magnitude. */
    private static final double[] SIGMAS = {1e2, 1e-3, 1, 1e-8, 1e-5, 1e-6};

    /** A random correlation matrix of the given rank, scaled by the sigmas. */
    private static double[][] wideMatrix(Random random, int rank) {
        double[][] rows = new double[6][];
        Arrays.setAll(
                rows,
                i -> DoubleStream.generate(random::nextGaussian).limit(rank).toArray());
        double[][] matrix = new double[6][6];
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j <= i; j++) {
                double cosine = MatrixUtils.createRealVector(rows[i]).cosine(MatrixUtils.createRealVector(rows[j]));
                matrix[i][j] = SIGMAS[i] * SIGMAS[j] * cosine;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    @Test
    void everyTermSurvivesAcrossTwentyOrdersOfMagnitude() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double[][] given = wideMatrix(random, 1 + trial % 6);
            double[][] kept = Covariance.ofMatrix(given).matrix();
            for (int i = 0; i < 6; i++) {
                for (int j = 0; j < 6; j++) {
                    assertThat(kept[i][j]).isCloseTo(given[i][j], within(1e-13 * SIGMAS[i] * SIGMAS[j]));
                }
            }
        }
    }

    @Test
    void aLongShearLeavesItSymmetricAndSemiDefiniteAndEqualToTheExactProduct() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            double[][] given = wideMatrix(random, 1 + trial % 6);
            // As after years in orbit: one direction is stretched a hundred million times.
            double[] u = DoubleStream.generate(random::nextGaussian).limit(12).toArray();
            double[] m = new double[36];
            Arrays.setAll(m, k -> (k % 7 == 0 ? 1 : 0) + 1e8 * u[k / 6] * u[6 + k % 6]);
            double[][] found = Covariance.ofMatrix(given).mapped(m).matrix();
            double[][] correlations = new double[6][6];
            for (int i = 0; i < 6; i++) {
                for (int j = 0; j < 6; j++) {
                    double scale = Math.sqrt(found[i][i] * found[j][j]);
                    assertThat(found[i][j])
                            .isEqualTo(found[j][i])
                            .isCloseTo(exact(m, given, i, j), within(1e-11 * scale));
                    correlations[i][j] = found[i][j] / scale;
                }
            }
            double[] eigenvalues =
                    new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(correlations)).getEigenvalues();
            assertThat(DoubleStream.of(eigenvalues).min().orElseThrow()).isGreaterThan(-1e-14);
            assertThat(Covariance.ofMatrix(found).sigma(0))
                    .isCloseTo(Math.sqrt(found[0][0]), within(1e-13 * Math.sqrt(found[0][0])));
        }
    }

    /** One term of M P M', without rounding. */
    private static double exact(double[] m, double[][] p, int i, int j) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 0; k < 36; k++) {
            sum = sum.add(new BigDecimal(m[6 * i + k / 6])
                    .multiply(new BigDecimal(p[k / 6][k % 6]))
                    .multiply(new BigDecimal(m[6 * j + k % 6])));
        }
        return sum.doubleValue();
    }

    @Test
    void aFaultAmongTheSmallestTermsIsRefused() {
        double[][] matrix = Covariance.ofSigmas(SIGMAS).matrix();
        matrix[3][5] = 0.9 * SIGMAS[3] * SIGMAS[5];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Covariance.ofMatrix(matrix))
                .withMessageContaining("not symmetric");
        for (int[] at : new int[][] {{3, 4}, {3, 5}, {4, 5}}) {
            matrix[at[0]][at[1]] = -0.9 * SIGMAS[at[0]] * SIGMAS[at[1]];
            matrix[at[1]][at[0]] = matrix[at[0]][at[1]];
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Covariance.ofMatrix(matrix))
                .withMessageContaining("not positive semi-definite");
    }

    @Test
    void rtnIsARotationAlone() {
        State state = new State(new Vec3(0, 0, 7000), new Vec3(7, 0, 1));
        Covariance inertial = Covariance.ofSigmas(1, 2, 3, 4, 5, 6).fromRtn(state);
        assertThat(IntStream.range(0, 6).mapToDouble(inertial::sigma).toArray())
                .containsExactly(new double[] {2, 3, 1, 5, 6, 4}, within(1e-14));
    }

    @Test
    void statisticsOfSamplesGiveTheCovarianceBackWithTheSameBitsInAnyOrder() {
        Covariance covariance = Covariance.ofMatrix(wideMatrix(new Random(3), 6));
        State mean = new State(new Vec3(1.5e8, -3e7, 1e6), new Vec3(1, 29, 3));
        int count = 4000;
        List<double[]> samples = new ArrayList<>();
        IntStream.range(0, count)
                .forEach(i -> samples.add(covariance.sample(mean, 5, i).toArray()));
        SampleStatistics ordered = new SampleStatistics();
        samples.forEach(ordered::add);
        Collections.shuffle(samples, new Random(4));
        SampleStatistics shuffled = new SampleStatistics();
        samples.forEach(shuffled::add);

        assertThat(shuffled.mean()).isEqualTo(ordered.mean());
        double[][] found = ordered.covariance();
        assertThat(shuffled.covariance()).isDeepEqualTo(found);
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                assertThat(found[i][j])
                        .isCloseTo(covariance.get(i, j), within(4 * Math.sqrt(2.0 / count) * SIGMAS[i] * SIGMAS[j]));
            }
        }
    }
}
