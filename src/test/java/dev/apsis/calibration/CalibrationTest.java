package dev.apsis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The study's first trials: one of each family of orbit. */
class CalibrationTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
    void everyMethodMeetsTheAccuracyAndDoesNotUnderstateItsError(int seed) {
        List<Calibration.Verdict> verdicts = Calibration.verdicts(Family.ORBITS, seed);

        assertThat(verdicts).hasSizeGreaterThanOrEqualTo(4).allMatch(Calibration.Verdict::judged);
        assertThat(verdicts).allMatch(Calibration.Verdict::met);
        assertThat(verdicts).noneMatch(Calibration.Verdict::falselyMet).noneMatch(Calibration.Verdict::underestimated);
    }
}
