package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged entry costs only itself, unless it puts the others in doubt. */
class SkippedEntriesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            comets-one-bad-row.txt | CK30B010                 | CK30B010             | 2  | 1 | Line 2
            comet.txt              | 2024 04 15               | 2024 ** 15           | 2  | 0 | Line 1
            jpl-asteroids.txt      | 3.1000000                | ********             | 1  | 1 | 99002
            mean.tle               | 51.6416                  | 51.6417              | 1  | 0 | ALPHA (TEST)
            mean.kvn               | .0005678                 | x                    | 1  | 0 | ALPHA (TEST)
            mean.kvn               | = .0005678               | .0005678             | 1  | 0 | ALPHA (TEST)
            mean.xml               | .0005678                 | 2                    | 1  | 0 | ALPHA (TEST)
            mean.json              | 51.6416                  | 251.6416             | 1  | 0 | ALPHA (TEST)
            mean.csv               | 51.6416                  | ''                   | 1  | 0 | ALPHA (TEST)
            segments.oem           | 7000 0 0                 | 7000 0               | 3  | 0 | Line 16
            gmat.txt               | 6985.36                  | ''                   | 1  | 1 | Line 3
            stk-report.txt         | 6985.360                 | NaN                  | 1  | 1 | Line 6
            positions.sp3          | PG01  26560.000000       | PG01  ************   | 11 | 0 | Line 7
            """)
    void theGoodEntriesAreKeptAndTheBadOneIsNamed(
            String sample, String from, String to, int good, int entry, String named) {
        String text = Samples.text(sample).replace(from, to);
        StateFile file = skipping(text);
        assertThat(file.states()).hasSize(good);
        assertThat(file.skipped()).singleElement().satisfies(skipped -> {
            assertThat(skipped.pointer()).isEqualTo("/file/" + entry);
            assertThat(skipped.detail()).contains(named);
        });
        assertThatThrownBy(() -> Samples.read(text)).hasMessageContaining("skipInvalid=true");
    }

    @Test
    void eachDamagedSetOfALargeCatalogueIsNamedAndCostsNoNeighbour() {
        List<String> lines = Samples.text("tle-trailing-text.tle").lines().toList();
        String one = lines.get(1);
        String two = lines.get(2);
        List<String> damaged = List.of(
                one, two, one.substring(0, 40) + "\n" + two, one + "\n" + two.replace("51.6", "51.7"), one + "\n2 901");
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 30_000; i++) {
            text.append("SAT " + i + "\n" + (i % 100 == 7 ? damaged.get(i / 100 % 5) : one + "\n" + two) + "\n");
        }
        StateFile file = skipping(text.toString());
        assertThat(file.states()).hasSize(29_700);
        assertThat(file.skipped()).hasSize(300);
        for (int i = 0; i < 300; i++) {
            assertThat(file.skipped().get(i).pointer()).isEqualTo("/file/" + (100 * i + 7));
            assertThat(file.skipped().get(i).detail()).contains("'SAT " + (100 * i + 7) + "'");
        }
        assertThat(file.entries().get(7)).isEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "epoch,x,y,z,vx,vy,vz\n,ft,ft,ft,m/s,m/s,m/s\n2024-03-04,7000,0,0,0,7.5,0",
                "epoch;x;y;z;vx;vy;vz\n2024-03-04;7.000;0;0;0;7;0\n2024-03-04;7000;0;0;0;7,5;0",
                "epoch,x,y,z,vx,vy,vz\n2024-03-04,7000,0,0,0,none,0"
            })
    void aFaultThatPutsTheOtherRowsInDoubtOrLeavesNoneIsNotSkipped(String text) {
        assertThatThrownBy(() -> skipping(text)).isInstanceOf(StateFileException.class);
    }

    private static StateFile skipping(String text) {
        return new StateFileReader(Samples.DATA).read(text.getBytes(StandardCharsets.UTF_8), 50_000, true);
    }
}
