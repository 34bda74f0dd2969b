package dev.apsis.formats.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, it is read or refused with a cause. No other exception escapes, and nothing hangs. */
@Timeout(120)
class DamagedFilesTest {
    private static final List<String> SPLINTERS = List.of(
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            " ",
            "<",
            ">",
            "&",
            "=",
            "[",
            "]",
            "{",
            "}",
            ":",
            "-",
            ".",
            "\0",
            "\uFFFF",
            "#",
            "NaN",
            "1e999",
            "1e308",
            "9999999999",
            "E-9999",
            "$$SOE",
            "\u0663",
            "<![CDATA[",
            "null",
            "0");

    static List<String> samples() {
        return Samples.ALL;
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aDamagedFileIsReadOrRefusedWithACause(String sample) {
        Random random = new Random(sample.hashCode());
        int trials = 200;
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            StringBuilder text = new StringBuilder(Samples.text(sample));
            for (int blows = 1 + random.nextInt(3); blows > 0 && text.length() > 0; blows--) {
                damage(text, random);
            }
            try {
                StateFile file = Samples.read(text.toString());
                assertThat(file.states())
                        .isNotEmpty()
                        .allSatisfy(state ->
                                assertThat(state.initialState().toString()).doesNotContain("NaN", "Infinity"));
            } catch (StateFileException e) {
                assertThat(e.getMessage()).matches("(?s)(Line [1-9]\\d*: |The ).{10,600}");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("This file was neither read nor refused:\n" + text, e);
            }
        }
        assertThat(refused).isGreaterThan(trials / 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "\"\n\",", "1", "1 ", " ", "[", "<a>", "<?xml ", "{\"a\":", "x,y,z\n", "="})
    void aFloodOfOneThingIsRefused(String piece) {
        String flood = piece.repeat(300_000 / piece.length()) + "?";
        for (String start : List.of(
                "",
                "epoch,x,y,z,vx,vy,vz\n",
                "CCSDS_OEM_VERS = 2\n",
                Samples.text("comet.txt"),
                Samples.text("mean.tle"),
                Samples.text("comet-horizons.txt").split("(?<=SOE\n)")[0])) {
            assertThatThrownBy(() -> Samples.read(start + flood)).isInstanceOf(StateFileException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <opm><!--                 | a     | million characters
            <opm a="                  | a     | million characters
            '{"result":"'             | aaaaaaaaaaa | too long
            'epoch,x,y,z,vx,vy,vz\\n' | '-\\n' | hold no state
            """)
    void whatWouldFillTheHeapOrTakeLongIsRefusedEarly(String start, String piece, String cause) {
        String text = start.replace("\\n", "\n") + piece.replace("\\n", "\n").repeat(1_200_000) + "\"}";
        assertThatThrownBy(() -> Samples.read(text)).hasMessageContaining(cause);
    }

    @Test
    void randomBytesAreRefused() {
        Random random = new Random(8);
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = new byte[random.nextInt(600)];
            random.nextBytes(bytes);
            assertThatThrownBy(() -> Samples.read(bytes)).isInstanceOf(StateFileException.class);
        }
    }

    private static void damage(StringBuilder text, Random random) {
        int at = random.nextInt(text.length());
        int end = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 3 : 80));
        String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
        switch (random.nextInt(6)) {
            case 0 -> text.setLength(at);
            case 1 -> text.delete(at, end);
            case 2 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
            case 3 -> text.insert(at, splinter);
            case 4 -> text.replace(at, end, splinter);
            default -> text.setCharAt(at, (char) (' ' + random.nextInt(95)));
        }
    }
}
