package dev.apsis.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class FaultDrillIT {
    @Test
    void noJobIsLostDoubledOrChangedByAKillAPauseOrACrashedFrozenOrReadOnlyDatabase() throws IOException {
        FaultDrill.Outcome outcome = FaultDrill.run(28, 1, 3);
        assertThat(outcome.passed()).as("%s", outcome).isTrue();
        assertThat(outcome.interruptedByKills()).isNotEmpty();
        assertThat(outcome.replacedWhilePaused()).isPositive();
        assertThat(outcome.handedBackOnSigterm()).isEqualTo(2);
    }
}
