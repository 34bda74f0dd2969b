package dev.apsis.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the console shows of events, manoeuvres, uncertainty and lifetimes. */
class ConsoleMissionTest extends InBrowser {
    private static final String POLAR_ORBIT = """
            "epoch": "2024-03-01T00:00:00",
            "elements": {"semiMajorAxis": 7000, "eccentricity": 0.01, "inclinationDeg": 98, "raanDeg": 330,
                         "argPeriapsisDeg": 60, "meanAnomalyDeg": 20}""";

    private static final String SIGMAS = """
            "covariance": {"frame": "RTN", "sigmas": [0.01, 0.05, 0.01, 5e-5, 1e-5, 1e-5]}""";

    private static void run(String request, Object... parts) {
        edit(request.formatted(parts));
        browser.find("#run").click();
    }

    @Test
    void eventsGetATableATimelineAndASkyPlotThatAgreesWithTheService() {
        run("""
                {"initialState": {%s}, "duration": "PT6H", "forces": {},
                 "events": [{"type": "eclipse"}, {"type": "apsis", "stop": "apoapsis", "count": 3},
                            {"type": "pass", "name": "<i>Svalbard</i>",
                             "station": {"latitudeDeg": 78.2, "longitudeDeg": 15.4, "heightM": 500}}]}""", POLAR_ORBIT);

        browser.find("#ending", "Stopped at an event");
        browser.awaitDrawn("#timeline, #sky", 2);
        browser.find("#events td", "<i>Svalbard</i>");
        browser.choose("#event-kind", "apoapsis (3)");
        assertThat(browser.all("#events tbody tr")).hasSize(3);
        Number misfit = (Number) browser.evaluate("""
                        const {lookAngles} = await import('/console/plots/sky-plot.js');
                        const path = `/api/v1/${location.hash.slice(2)}/events?type=culmination&frame=ITRF`;
                        const [event] = (await (await fetch(path)).json()).events;
                        const seen = lookAngles({latitudeDeg: 78.2, longitudeDeg: 15.4, heightM: 500}, event.position);
                        return Math.hypot(...Object.keys(seen).map(name => seen[name] - event[name]));""");
        assertThat(misfit.doubleValue()).as("in degrees and km").isLessThan(1e-5);
        assertThat(browser.overflowOnAPhone()).isZero();

        browser.find("#views summary").click();
        browser.choose("#view-representation", "Azimuth and elevation");
        browser.find("#view-show").click();
        browser.find("#view-rows th", "rangeRateKmS");
        assertThat(browser.download(browser.find("#view-download")).get(0)).contains("azimuth");
    }

    /** By the rocket equation, 100 m/s at 300 s of specific impulse leaves 966.5806 kg of 1000. */
    @Test
    void manoeuvresGetABudgetAndSigmasAChart() {
        run("""
                {"initialState": {%s, %s}, "duration": "PT3H", "forces": {}, "massKg": 1000,
                 "output": {"transitionMatrix": true},
                 "maneuvers": [{"seconds": 600, "frame": "VNB", "deltaVMS": [60, 0, 0], "ispS": 300},
                               {"at": "apoapsis", "frame": "VNB", "deltaVMS": [40, 0, 0], "ispS": 300}]}""", POLAR_ORBIT, SIGMAS);

        assertThat(browser.find("#maneuvers .facts").getText()).contains("100 m/s", "2 of 2", "966.5806 kg");
        browser.find(".legend", "Manoeuvre");
        browser.awaitDrawn("#sigmas canvas", 1);
        assertThat(browser.all("#transition-matrix td.number")).hasSize(36);
        assertThat(browser.overflowOnAPhone()).isZero();
    }

    @Test
    void aMonteCarloBatchShowsItsCountsAndItsCloudUnderTheLinearEllipse() {
        run("""
                {"request": {"initialState": {%s, %s}, "duration": "PT1H", "forces": {}}, "samples": 20, "seed": 1}""", POLAR_ORBIT, SIGMAS);

        browser.find("#spread th", "Linear");
        browser.find("#monte-carlo .figures", "100% of 20 samples");
        browser.awaitDrawn("#cloud canvas", 2);
        assertThat(browser.overflowOnAPhone()).isZero();
    }

    /** A point lies on the ellipse of k sigmas when its Mahalanobis distance is k. */
    @Test
    void theEllipseLiesAtItsNumberOfSigmas() {
        openEditor();

        assertThat(browser.evaluate("""
                        const {ellipse, project} = await import('/console/plots/ellipse.js');
                        const [xx, xy, yy] = project([[9, 1, -5], [1, 2, 0], [-5, 0, 4]], [0, 0, 1], [1, 0, 0]);
                        const distance = ([x, y]) => Math.sqrt((9 * x * x + 10 * x * y + 4 * y * y) / 11);
                        return ellipse([xx, xy, yy], 3).every(point => Math.abs(distance(point) - 3) < 1e-12);""")).isEqualTo(true);
    }

    @Test
    void aLifetimeShowsItsDecayAndSaysWhetherTheOrbitIsDownInTime() {
        run("""
                {"initialState": {"epoch": "2020-03-01T00:00:00", "position": [6680, 0, 0], "velocity": [0, 4.8, 6.05]},
                 "forces": {"drag": {"cd": 2.2, "areaToMassM2Kg": 0.01}}}""");

        browser.awaitDrawn("#decay canvas", 1);
        browser.find(".figures .card", "Down within 5 years?\nYes");
        assertThat(browser.overflowOnAPhone()).isZero();
    }

    @Test
    void theVerdictOnALifetimeFollowsItsThreeDatesAndItsHorizon() {
        openEditor();

        assertThat(browser.evaluate("""
                        const {verdict} = await import('/console/views/lifetime.js');
                        const answer = (days, horizon = 36525) => {
                          const [earliest, reentry, latest] = days.map(day => day && {days: day});
                          return verdict({earliest, reentry, latest}, horizon, 5).answer;
                        };
                        return [
                          answer([900, 1200, 1826]), answer([900, 1200, 1827]), answer([900, 1200, null], 1500),
                          answer([900, 1900, 2500]), answer([1900, 2000, null]), answer([null, null, null]),
                          answer([null, null, null], 365), answer([300, null, null], 365),
                        ];"""))
                .isEqualTo(
                        List.of("Yes", "Probably", "Probably", "Probably not", "No", "No", "Not known", "Not known"));
    }

    @Test
    void anImpactIsStatedAboveTheResult() {
        run("""
                {"initialState": {"epoch": "2024-03-01T00:00:00", "center": "sun", "position": [5e6, 0, 0],
                                  "velocity": [-100, 5, 0]}, "duration": "P1D", "forces": {}}""");

        browser.find("#ending.error", "Hit the Sun");
    }

    @Test
    void aFilesDamagedEntryIsNamedAndItsOthersRunAndAreFoundByName() throws IOException {
        String catalogue = Files.readString(Path.of("examples/files/satellites.tle"));
        open("/");
        browser.find("#file summary").click();
        browser.paste("#pasted", catalogue.replaceFirst("(?m)^(2 \\d{5} ).{8}", "$1 damaged"));
        browser.find("#read-pasted").click();

        browser.find("#file .skipped", "1 entry was skipped");
        browser.choose("#method", "sgp4");
        browser.find("#run-batch").click();
        browser.find("h1", "Batch");
        browser.find(".skipped", "/file/0");
        browser.await("three jobs", () -> browser.all("tbody .badge.succeeded").size() == 3);
        browser.find("#search").sendKeys("xm-");
        browser.await("one job", () -> browser.all("tbody tr").size() == 1);
        browser.find("tbody a", "XM-3").click();
        browser.find(".figures", "sgp4");
        browser.awaitDrawn("#orbit", 1);
    }

    @Test
    void theConsoleWorksUnderAPathPrefix() throws IOException {
        try (PrefixProxy proxy =
                new PrefixProxy("/tools/apsis", TestService.shared().url())) {
            browser.open(proxy.url() + "/");
            browser.find("[data-example='earth-flyby']").click();
            browser.find("#run").click();

            browser.awaitDrawn("#orbit, #ground-track", 2);
            assertThat(browser.find("#downloads a", "CSV").getDomProperty("href"))
                    .startsWith(proxy.url() + "/api/v1/");
            assertThat(browser.find("nav a", "API").getDomProperty("href")).isEqualTo(proxy.url() + "/swagger-ui.html");
            browser.driver().get("about:blank");
        }
    }
}
