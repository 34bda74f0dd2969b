package dev.apsis.engine.force;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Orbits;
import dev.apsis.engine.orbit.Vec3;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HarmonicLanesTest {
    /** {@link HarmonicSum} is itself held to Orekit's sum. */
    @ParameterizedTest
    @CsvSource({"2, 0", "2, 2", "3, 1", "9, 9", "21, 4", "36, 0", "36, 36"})
    void everyLaneHasTheSumAtItsOwnPointUpToAnyDegree(int degree, int order) {
        Gravity.Harmonics gravity = Orbits.data().gravity("egm96", degree, order);
        Random random = new Random(degree);
        double[][] points = new double[37][];
        Arrays.setAll(
                points,
                j -> (j == 0
                                ? new Vec3(0, 0, 1)
                                : new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
                        .unit()
                        .times(6400 + 30_000 * Math.pow(random.nextDouble(), 4))
                        .toArray());
        HarmonicLanes lanes = new HarmonicLanes(gravity, 40);
        IntStream.range(0, points.length).forEach(j -> lanes.place(j, points[j]));
        double[] expected = new double[3];
        double[] actual = new double[3];
        for (int upTo = degree; upTo >= 2; upTo--) {
            lanes.sum(points.length, upTo);
            for (int j = 0; j < points.length; j++) {
                new HarmonicSum(gravity).evaluate(points[j], upTo, expected);
                lanes.acceleration(j, actual);
                assertThat(actual)
                        .containsExactly(
                                expected, within(1e-14 * Vec3.of(expected, 0).norm()));
            }
        }
    }
}
