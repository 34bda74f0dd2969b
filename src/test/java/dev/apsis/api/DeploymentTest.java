package dev.apsis.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.jobs.Release;
import dev.apsis.testing.Api;
import dev.apsis.testing.Orbits;
import dev.apsis.testing.TestDatabase;
import dev.apsis.testing.TestService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** The settings for a shared service, each against a service that has it and one that has the default. */
class DeploymentTest {
    private static final String PAGE = "https://maps.example.org";

    private static TestService service;
    private static Api api;

    private final Api plain = TestService.shared().api();

    @BeforeAll
    static void start() {
        service = new TestService(
                TestDatabase.create(),
                "apsis.cors-origins=HTTPS://maps.example.org:443/, http://localhost:3000",
                "apsis.trust-forwarded-headers=true",
                "apsis.allowed-hosts=orbits.example.org",
                "apsis.max-storage=1MB");
        api = service.api();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static Api throughProxy(Api direct) {
        return direct.with("X-Forwarded-Prefix", "/tools/apsis/")
                .with("X-Forwarded-Host", "orbits.example.org")
                .with("X-Forwarded-Proto", "https");
    }

    private static Api.Answer preflight(Api from, String origin) {
        return from.with("Origin", origin)
                .with("Access-Control-Request-Method", "POST")
                .with("Access-Control-Request-Headers", "authorization,idempotency-key")
                .send("OPTIONS", "propagations", null, BodyPublishers.noBody());
    }

    @Test
    void onlyTheListedOriginsMayCall() {
        Api.Answer allowed = preflight(api, PAGE).expect(200);
        assertThat(allowed.header("Access-Control-Allow-Origin")).isEqualTo(PAGE);
        assertThat(allowed.header("Access-Control-Allow-Headers")).contains("authorization", "idempotency-key");
        Api.Answer accepted = api.with("Origin", PAGE)
                .post("propagations?wait=60", Orbits.circle(10, 10))
                .expect(202);
        assertThat(accepted.header("Access-Control-Allow-Origin")).isEqualTo(PAGE);
        assertThat(accepted.header("Access-Control-Expose-Headers")).contains("Location", "Retry-After", "ETag");
        assertThat(api.with("Origin", PAGE).get("jobs?limit=0").expect(422).header("Access-Control-Allow-Origin"))
                .isEqualTo(PAGE);

        assertThat(preflight(api, PAGE + ".example.net").expect(403).header("Access-Control-Allow-Origin"))
                .isNull();
        api.with("Origin", "http://maps.example.org").get("jobs").expect(403);
        assertThat(preflight(plain, PAGE).expect(403).header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void linksAndSwaggerUiFollowATrustedProxysPrefix() {
        Api proxied = throughProxy(api).with("Origin", "https://orbits.example.org");
        Api.Answer batch = proxied.post("batches?wait=60", Orbits.batch(1, Orbits.circle(10, 10)))
                .expect(202);
        assertThat(batch.header("Location")).isEqualTo("/tools/apsis/api/v1/batches/" + batch.id());
        JsonNode job = proxied.get("jobs?batch=" + batch.id()).json().at("/jobs/0");
        for (JsonNode links : batch.json().findValues("links")) {
            assertThat(links).allMatch(link -> link.asString().startsWith("/tools/apsis/api/v1/"));
        }
        assertThat(job.get("links"))
                .isNotEmpty()
                .allMatch(link -> link.asString().startsWith("/tools/apsis/api/v1/"));
        assertThat(proxied.get("/swagger-ui.html").header("Location")).isEqualTo("/tools/apsis/swagger-ui/index.html");
        assertThat(proxied.get("/v3/api-docs/swagger-config").json().get("url").asString())
                .isEqualTo("/tools/apsis/v3/api-docs");
        assertThat(proxied.get("/v3/api-docs").json().at("/servers/0/url").asString())
                .isEqualTo("/tools/apsis");
        assertThat(api.get("/v3/api-docs").json().at("/servers/0/url").asString())
                .isEqualTo("/");
    }

    @Test
    void forwardedHeadersMeanNothingByDefault() {
        assertThat(throughProxy(plain)
                        .post("propagations", Orbits.circle(10, 10))
                        .header("Location"))
                .startsWith("/api/v1/jobs/");
        throughProxy(plain)
                .with("Origin", "https://orbits.example.org")
                .get("jobs")
                .expect(403);
    }

    @Test
    void anOwnerPastTheStorageLimitSubmitsNothingUntilSomethingIsDeleted() {
        Api keyed = api.with("Idempotency-Key", "large");
        // 20,001 rows of 56 bytes are 1.07 MB.
        String id =
                keyed.finish("propagations", Orbits.circle(20_000, 1)).get("id").asString();
        assertThat(api.post("propagations", Orbits.circle(10, 10)).expect(429).problem())
                .isEqualTo("storage-full");
        assertThat(api.post("batches", Orbits.batch(1, Orbits.circle(10, 10)))
                        .expect(429)
                        .problem())
                .isEqualTo("storage-full");
        assertThat(keyed.post("propagations", Orbits.circle(20_000, 1))
                        .expect(202)
                        .id())
                .isEqualTo(id);
        assertThat(api.get("jobs/" + id + "/ephemeris?format=csv").expect(200).text())
                .hasLineCount(1 + 20_001);

        service.sql()
                .sql("update job set owner = 'another' where id = ?::uuid")
                .param(id)
                .update();
        String smaller =
                api.finish("propagations", Orbits.circle(17_000, 1)).get("id").asString();
        api.finish("propagations", Orbits.circle(3000, 1));
        api.post("propagations", Orbits.circle(10, 10)).expect(429);
        api.delete("jobs/" + smaller).expect(204);
        api.finish("propagations", Orbits.circle(10, 10));
    }

    @Test
    void answersAreCompressedOnRequest() throws IOException {
        String ephemeris = plain.finish("propagations", Orbits.circle(5000, 1))
                .at("/links/ephemeris")
                .asString();
        for (String path : new String[] {ephemeris, ephemeris + "?format=csv", "examples"}) {
            byte[] whole = plain.get(path).bytes();
            Api.Answer packed =
                    plain.unchecked().with("Accept-Encoding", "br, gzip;q=0.5").get(path);
            assertThat(packed.header("Content-Encoding")).as(path).isEqualTo("gzip");
            assertThat(packed.headers().allValues("Vary").toString()).containsIgnoringCase("accept-encoding");
            assertThat(packed.bytes().length).isLessThan(whole.length / 2);
            assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.bytes())).readAllBytes())
                    .isEqualTo(whole);
            assertThat(plain.with("Accept-Encoding", "gzip;q=0").get(path).bytes())
                    .isEqualTo(whole);
        }
    }

    @Test
    void theVersionIsThatOfTheBuild() throws IOException {
        assertThat(plain.get("/actuator/info").expect(200).json().get("version").asString())
                .isEqualTo(Release.VERSION);
        assertThat(Files.readString(Path.of("pom.xml")))
                .containsPattern("<artifactId>apsis</artifactId>\\s*<version>" + Release.VERSION + "</version>");
    }

    @Test
    void eachNodeOfTheComposeFileHasALimitOnItsMemory() throws IOException {
        String text = Files.readString(Path.of("docker-compose.yml"));
        Map<String, Map<String, Map<String, Object>>> compose = new Yaml().load(text);
        assertThat(compose.get("services").values())
                .filteredOn(node -> node.containsKey("build"))
                .hasSize(2)
                .allMatch(node -> node.containsKey("mem_limit"));
    }
}
