package dev.apsis.engine.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinearityTest {
    private static final double[] AT_REST = new double[6];

    /** Stretches x by 100. */
    private static double[] stretch() {
        double[] matrix = new double[36];
        Arrays.setAll(matrix, k -> k == 0 ? 100 : k % 7 == 0 ? 1 : 0);
        return matrix;
    }

    @Test
    void theBendIsTheQuadraticTermInSigmasAndThinningKeepsBothEnds() {
        Linearity linearity = new Linearity(Covariance.ofSigmas(3, 2, 1, 0, 0, 0));
        IntStream.rangeClosed(0, 9999).forEach(t -> linearity.add(t, AT_REST, stretch()));
        // y gains t x^2 / 9000, which for one sigma of x is t / 2000 sigmas of y.
        List<Linearity.Bend> bends = linearity.bends(
                (start, times) -> Arrays.stream(times)
                        .mapToObj(t -> new State(
                                new Vec3(100 * start[0], start[1] + t * start[0] * start[0] / 9000, start[2]),
                                Vec3.ZERO))
                        .toList(),
                0);
        assertThat(bends.stream().mapToDouble(Linearity.Bend::seconds).toArray())
                .hasSizeBetween(128, 257)
                .isSorted()
                .startsWith(0)
                .endsWith(9999);
        assertThat(bends).allSatisfy(bend -> assertThat(bend.sigmas()).isCloseTo(bend.seconds() / 2000, within(1e-9)));
        assertThat(Linearity.warning(bends).orElseThrow().message()).contains("at 704 s", "Monte Carlo");
    }

    @Test
    void aProbeThatEndsEarlyIsWarnedOfAndACertainStateNeedsNone() {
        Linearity uncertain = new Linearity(Covariance.ofSigmas(1, 1, 1, 0, 0, 0));
        Linearity certain = new Linearity(Covariance.ofSigmas(0, 0, 0, 0, 0, 0));
        uncertain.add(5, AT_REST, stretch());
        certain.add(5, AT_REST, stretch());
        Linearity.Probe lost = (start, times) -> Collections.nCopies(times.length, null);
        assertThat(Linearity.warning(uncertain.bends(lost, 0)).orElseThrow().message())
                .contains("already ended");
        assertThat(certain.bends(lost, 0)).isEmpty();
    }

    @Test
    void monteCarloAgreesWithTheVerdictOnAnEccentricOrbit() {
        Random random = new Random(1);
        List<LinearityStudy.Point> points = Stream.generate(() -> LinearityStudy.Family.ECCENTRIC.draw(random))
                .limit(3)
                .flatMap(request -> LinearityStudy.measure(request, 100).stream())
                .toList();
        assertThat(points)
                .filteredOn(point -> point.error() > LinearityStudy.HARMFUL)
                .isNotEmpty()
                .allMatch(LinearityStudy.Point::warned);
        assertThat(points)
                .filteredOn(point -> point.error() < LinearityStudy.HARMLESS)
                .isNotEmpty()
                .noneMatch(LinearityStudy.Point::warned);
    }
}
