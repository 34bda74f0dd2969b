package dev.apsis.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.testing.TestDatabase;
import dev.apsis.testing.TestService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.support.ui.Select;
import tools.jackson.databind.node.ObjectNode;

/** The console and Swagger UI, used as a person would. */
class ConsoleTest extends InBrowser {
    private static Object orbitPicture() {
        return browser.driver().executeScript("return document.getElementById('orbit').toDataURL()");
    }

    @Test
    void anExampleRunsIsDrawnTurnsByKeyboardAndDownloadsAsCsv() {
        runExample("earth-tle");

        browser.awaitDrawn("#orbit, #ground-track, .plot canvas", 8);
        browser.find(".figures", "The accuracy is met");
        browser.find(".notice.warning", "tle-accuracy");
        Object before = orbitPicture();
        browser.find("#orbit").sendKeys(Keys.ARROW_LEFT);
        browser.await("a turned orbit", () -> !orbitPicture().equals(before));
        assertThat(browser.download(browser.find("#downloads a", "CSV")))
                .hasSize(1 + 721)
                .startsWith("epoch_utc,seconds,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s");
    }

    @Test
    void aCometIsDrawnAboutTheSunWithNoGroundTrack() {
        runExample("sun-comet");

        browser.awaitDrawn("#orbit, .plot canvas", 8);
        assertThat(browser.all("#ground-track")).isEmpty();
    }

    @Test
    void aComparisonShowsItsTableAndItsThreePlots() {
        runExample("compare-cylindrical");

        browser.awaitDrawn(".plot canvas", 3);
        assertThat(browser.all("#report tbody .badge.ok")).hasSize(3);
        assertThat(browser.download(browser.find("#downloads a", "CSV"))).hasSize(1 + 3);
    }

    /** Rows 0.4 of a revolution apart: straight lines between them would cut through the Earth. */
    @Test
    void theGapsOfACoarseEphemerisAreBridgedAlongTheOrbitOrLeftOpen() {
        open("/");

        Object found = browser.driver().executeAsyncScript("""
                import('/console/plots/conic.js').then(({paths, norm}) => {
                  const [r, mu] = [7000, 398600.4415];
                  const n = Math.sqrt(mu / r ** 3);
                  const row = (turns, slip = 0) => {
                    const [c, s] = [Math.cos(2 * Math.PI * turns + slip), Math.sin(2 * Math.PI * turns + slip)];
                    return {seconds: 2 * Math.PI * turns / n, position: [r * c, r * s, 0], velocity: [-r * n * s, r * n * c, 0]};
                  };
                  const [path, ...rest] = paths([row(0), row(0.4), row(0.8), row(1.2, 0.5)], mu);
                  arguments[0]({
                    smooth: path.length > 100 && path.every(({position}) => Math.abs(norm(position) - r) < 0.01),
                    open: rest.length,
                  });
                });""");

        assertThat(found).isEqualTo(Map.of("smooth", true, "open", 1L));
    }

    @Test
    void aLongEphemerisIsThinnedAndAPartOfItCanBeSeenWhole() {
        String id = TestService.shared()
                .api()
                .finish("propagations", example("explorer-19"))
                .get("id")
                .asString();
        open("/#/jobs/" + id);

        browser.find("#plots .hint", "Thinned to one row in 4");
        browser.find("#plots button", "First tenth").click();
        browser.find("#plots .hint", "16.8 hours, from green to red");
        assertThat(browser.find("#plots").getText()).doesNotContain("Thinned");
    }

    @Test
    void errorsAppearAtTheirFieldsAndTheFormKeepsWhatWasTyped() {
        open("/");
        browser.replaceText("#initialState-epoch", "last Tuesday");
        browser.replaceText("#accuracyM", "-1" + Keys.ENTER);

        browser.find("#accuracyM-fault", "greater than 0");
        browser.find("#initialState-epoch-fault", "last Tuesday");
        assertThat(browser.driver().switchTo().activeElement().getDomAttribute("id"))
                .isEqualTo("initialState-epoch");
        assertThat(browser.find("#json").getDomProperty("value")).contains("last Tuesday", "3538.646");
        assertThat(browser.errors()).singleElement().asString().contains("422");
    }

    @Test
    void theFormBuildsTheRequestAndItsCurlLine() {
        open("/");
        browser.find("[data-example='earth-molniya']").click();
        browser.replaceText("#name", "Kepler's");
        new Select(browser.find("#method")).selectByVisibleText("cowell");
        new Select(browser.find("#options-integrator")).selectByVisibleText("dop853");

        assertThat(browser.all("#curl").get(0).getDomProperty("textContent"))
                .startsWith("curl '" + TestService.shared().url() + "/api/v1/propagations?wait=60'")
                .contains("\"name\":\"Kepler'\\''s\"", "\"method\":\"cowell\",\"options\":{\"integrator\":\"dop853\"}");
    }

    @Test
    void aFileOfStatesBecomesABatchWithATableOfFinalStates() {
        open("/");
        browser.find("#file summary").click();
        browser.find("input[type=file]")
                .sendKeys(Path.of("examples/files/satellites.tle")
                        .toAbsolutePath()
                        .toString());
        browser.find("#run-batch").click();

        browser.await(
                "four finished jobs",
                () -> browser.all("tbody .badge.succeeded").size() == 4);
        assertThat(browser.download(browser.find("a.button", "CSV")))
                .hasSize(1 + 4)
                .last()
                .asString()
                .contains("XM-3");
    }

    @Test
    void aJobInTheListKeepsItsNameAsTextAndCanBeCancelledAndDeleted() {
        String name = "<img src=x onerror=alert(1)>";
        ObjectNode endless = example("earth-low").put("name", name).put("duration", "P3000D");
        endless.remove("output");
        String id = TestService.shared()
                .api()
                .post("propagations", endless)
                .expect(202)
                .id();
        open("/#/jobs");

        browser.find("tr[data-status='running']", name)
                .findElement(By.tagName("button"))
                .click();
        browser.find("tr[data-status='cancelled']", name)
                .findElement(By.tagName("button"))
                .click();
        browser.driver().switchTo().alert().accept();

        browser.await("the row to go", () -> !browser.find("main").getText().contains(name));
        TestService.shared().api().get("jobs/" + id).expect(404);
    }

    @Test
    void aServiceWithKeysWorksOnceTheKeyIsEntered() {
        String key = "a-key-for-the-console-test";
        try (TestService service = new TestService(TestDatabase.create(), "apsis.api-keys=owner:" + key)) {
            browser.open(service.url() + "/#/jobs");
            browser.find(".notice.error", "API key");
            assertThat(browser.errors()).isNotEmpty().allMatch(error -> error.contains("401"));
            browser.find("#open-key").click();
            browser.find("#key").sendKeys(key, Keys.ENTER);
            browser.find("nav a", "New job").click();
            browser.find("[data-example='earth-flyby']").click();
            browser.find("#run").click();

            browser.awaitDrawn("#orbit", 1);
            assertThat(browser.download(browser.find("#downloads a", "CSV")).get(0))
                    .startsWith("epoch_utc");
            browser.driver().get("about:blank");
        }
    }

    @Test
    void swaggerUiRunsAnExampleAsItStands() {
        open("/swagger-ui.html");
        browser.find(".opblock-post [data-path='/api/v1/propagations']").click();
        WebElement operation = browser.find(".opblock.is-open");
        browser.find(".opblock.is-open .try-out__btn");
        List<WebElement> tryOut = operation.findElements(By.cssSelector(".try-out__btn:not(.cancel):not(.reset)"));
        tryOut.forEach(WebElement::click);
        browser.find(".opblock.is-open .execute").click();

        browser.find(".live-responses-table tbody .response-col_status", "202");
        String location =
                browser.find(".live-responses-table .headerline", "location").getText();
        String id = location.strip().substring(location.strip().lastIndexOf('/') + 1);
        assertThat(TestService.shared().api().ended(id).get("status").asString())
                .isEqualTo("succeeded");
    }
}
