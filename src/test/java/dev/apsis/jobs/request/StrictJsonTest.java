package dev.apsis.jobs.request;

import static dev.apsis.jobs.request.Requests.READER;
import static dev.apsis.jobs.request.Requests.bytes;
import static dev.apsis.jobs.request.Requests.pointers;
import static dev.apsis.jobs.request.Requests.refusal;
import static dev.apsis.jobs.request.Requests.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrictJsonTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void anyUnicodeEncodingIsReadWithOrWithoutItsMark(String encoding) {
        for (String mark : new String[] {"", "\uFEFF"}) {
            byte[] body = (mark + "{\"name\": \"Ørsted 🛰\"}\r\n").getBytes(Charset.forName(encoding));
            assertThat(READER.parse(body).get("name").stringValue()).isEqualTo("Ørsted 🛰");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " ",
                "[]",
                "null",
                "{",
                "{'a': [1",
                "{'a': 1,}",
                "{} {}",
                "{}x",
                "{a: 1}",
                "{/* */}",
                "{'a': 01}"
            })
    void whatIsNotOneJsonObjectIsMalformedAndTheMessageNamesNoParserSetting(String body) {
        RequestException refusal = refusal(() -> tree(body));

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.getMessage()).doesNotContain("Feature", "Source:", "`");
    }

    @Test
    void aSyntaxErrorIsGivenWithItsLine() {
        assertThat(refusal(() -> tree("{\n'a': 1\n'b': 2}"))).hasMessageContaining("line 3");
    }

    @Test
    void bytesThatAreNoUnicodeAreMalformed() {
        byte[] latin = "{\"name\": \"Ørsted\"}".getBytes(StandardCharsets.ISO_8859_1);
        assertThat(refusal(() -> READER.parse(latin)).status()).isEqualTo(400);
    }

    @Test
    void aRepeatedKeyIsRefusedAtItsPlace() {
        RequestException refusal = refusal(() -> tree("{'output': {'step': 1, 'step': 1}}"));

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(pointers(refusal)).containsExactly("/output/step");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "-Infinity"})
    void aNumberThatJsonLacksIsRefusedAtItsPlace(String word) {
        assertThat(pointers(refusal(() -> tree("{'a': [0, " + word + "]}")))).containsExactly("/a/1");
    }

    @Test
    void nestingIsTakenToItsLimitAndNoFurther() {
        assertThat(tree("{'a':" + "[".repeat(31) + "]".repeat(31) + "}").has("a"))
                .isTrue();
        for (int depth : new int[] {32, 1_000_000}) {
            byte[] body = bytes("{'a':" + "[".repeat(depth) + "]".repeat(depth) + "}");
            assertThat(refusal(() -> READER.parse(body)).status()).isEqualTo(413);
            assertThat(refusal(() -> READER.batch(body, false)).status()).isEqualTo(413);
        }
    }

    @Test
    void aSmallBodyCannotMakeAHugeTree() {
        assertThat(refusal(() -> tree("{'a':[" + "{},".repeat(1_000_000) + "{}]}"))
                        .status())
                .isEqualTo(413);
    }
}
