package dev.apsis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The study's first trials: one of each kind of orbit, some close passes and some manoeuvres. */
class CalibrationTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
    void everyMethodMeetsTheAccuracyAndDoesNotUnderstateItsError(int seed) {
        List<Calibration.Verdict> verdicts = Calibration.verdicts(Family.ORBITS, seed);

        assertThat(verdicts).hasSizeGreaterThanOrEqualTo(4).allMatch(Calibration.Verdict::judged);
        assertThat(verdicts).allMatch(Calibration.Verdict::met);
        assertThat(verdicts).noneMatch(Calibration.Verdict::falselyMet).noneMatch(Calibration.Verdict::underestimated);
    }

    @ParameterizedTest
    @CsvSource({
        "PLANETS, 1",
        "PLANETS, 2",
        "PLANETS, 3",
        "PLANETS, 5",
        "MOON, 0",
        "MOON, 2",
        "MANEUVERS, 0",
        "MANEUVERS, 3"
    })
    void closePassesAndManeuversAreMetAndRight(Family family, int seed) {
        List<Calibration.Verdict> verdicts = Calibration.verdicts(family, seed);

        assertThat(verdicts).hasSizeGreaterThanOrEqualTo(4).allMatch(Calibration.Verdict::judged);
        assertThat(verdicts).allMatch(Calibration.Verdict::met).noneMatch(Calibration.Verdict::falselyMet);
    }
}
