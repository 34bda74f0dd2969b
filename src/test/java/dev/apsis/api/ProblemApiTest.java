package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.jobs.ProblemType;
import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemApiTest {
    private final Api api = TestService.shared().api();

    @Test
    void everyBadFieldIsNamedAtOnce() {
        Api.Answer refused = api.post(
                "propagations",
                Orbits.circle(10, 10).put("accuracyM", 0).put("mehtod", "ks").put("verify", 3));
        assertThat(refused.expect(422).problem()).isEqualTo("invalid-request");
        assertThat(refused.pointers()).containsExactlyInAnyOrder("/accuracyM", "/mehtod", "/verify");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "{\"a\": 1, \"a\": 2}", "name=x&duration=3"})
    void whatIsNotJsonIsMalformed(String body) {
        assertThat(api.post("propagations", body).expect(400).problem()).isEqualTo("malformed-request");
    }

    @Test
    void aBadWaitOrKeyRefusesTheSubmission() {
        for (String wait : List.of("61", "-1", "soon", "NaN", "1&wait=2")) {
            assertThat(api.post("propagations?wait=" + wait, Orbits.circle(10, 10))
                            .expect(422)
                            .pointers())
                    .containsExactly("wait");
        }
        api.with("Idempotency-Key", "k".repeat(256))
                .post("propagations", Orbits.circle(10, 10))
                .expect(422);
    }

    @Test
    void unknownRoutesMethodsAndIdsGetProblemDocuments() {
        assertThat(api.get("nothing").expect(404).problem()).isEqualTo("not-found");
        assertThat(api.get("propagations").expect(405).header("Allow")).isEqualTo("POST");
        api.get("jobs/1-2-3-4-5").expect(404);
        api.post("batches/" + UUID.randomUUID() + "/cancel").expect(404);
        api.get("jobs?cursor=%00").expect(400);
    }

    @Test
    void aBrokenFormIsMalformed() {
        byte[] form = Api.multipart("x".getBytes(UTF_8), "{}");
        api.post("batches", Api.multipartType(), Arrays.copyOf(form, form.length - 12))
                .expect(400);
        api.post("batches", "multipart/form-data", form).expect(400);
        api.post("propagations", Api.multipartType(), form).expect(400);
        assertThat(api.post("states/parse", Api.multipartType(), form)
                        .expect(400)
                        .text())
                .contains("-F file=@FILE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /api/v1/jobs?limit=%zz HTTP/1.1",
                "GET /api/v1/jobs/{id} HTTP/1.1",
                "GET /api/v1/jobs/%2e%2e/x HTTP/1.1",
                "GET /api/v1//jobs;x HTTP/1.1",
                "POST /api/v1/propagations HTTP/1.1\r\nTransfer-Encoding: chunked"
            })
    void whatTheServerItselfRefusesIsAProblemDocumentToo(String start) {
        assertThat(api.raw(start + "\r\nHost: localhost\r\nConnection: close\r\n\r\nnonsense\r\n"))
                .startsWith("HTTP/1.1 400")
                .contains("application/problem+json", "urn:apsis:problem:malformed-request");
    }

    @Test
    void aWebPageCannotDriveAServiceWithoutKeys() {
        for (String origin : List.of("https://elsewhere.example", "null", "http://127.0.0.1:1")) {
            assertThat(api.with("Origin", origin)
                            .post("propagations", Orbits.circle(10, 10))
                            .expect(403)
                            .problem())
                    .isEqualTo("forbidden");
        }
        api.with("Origin", TestService.shared().url())
                .post("propagations", Orbits.circle(10, 10))
                .expect(202);
        assertThat(withHost("/api/v1/jobs", "127.0.0.1.elsewhere.example")).startsWith("HTTP/1.1 403");
        assertThat(withHost("/api/v1/methods", "[::1]:8080")).startsWith("HTTP/1.1 200");
        assertThat(withHost("/actuator/health/readiness", "elsewhere.example")).startsWith("HTTP/1.1 200");
    }

    private String withHost(String path, String host) {
        return api.raw("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n");
    }

    @Test
    void theDocsListEveryProblemType() throws IOException {
        String manual = Files.readString(Path.of("docs/api.md"));
        assertThat(Stream.of(ProblemType.values()).map(ProblemType::slug).filter(slug -> !manual.contains(slug)))
                .isEmpty();
    }

    @Test
    void theDocsListEveryWarningCode() throws IOException {
        Pattern made = Pattern.compile("new Warning\\(\\s*\"([a-z-]+)\"");
        Set<String> codes = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                made.matcher(Files.readString(file)).results().forEach(found -> codes.add("`" + found.group(1) + "`"));
            }
        }
        assertThat(codes).hasSizeGreaterThan(20);
        assertThat(Files.readString(Path.of("docs/api.md"))).contains(codes);
    }
}
