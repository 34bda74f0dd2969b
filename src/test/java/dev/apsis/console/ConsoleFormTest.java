package dev.apsis.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The console's form: the requests that it builds, and its agreement with the examples and the OpenAPI document. */
class ConsoleFormTest extends InBrowser {
    /** Gives a script {@code drafts}, one for each example that has a form, and {@code fields(draft)}. */
    private static final String DRAFTS = """
            const {fieldsFor} = await import('/console/editor/fields.js');
            const {kindOf, orbitRequest} = await import('/console/editor/kinds.js');
            const {methods} = await (await fetch('/api/v1/methods')).json();
            const {examples} = await (await fetch('/api/v1/examples')).json();
            const drafts = examples
              .map(({id, kind, request}) => ({id, kind: kindOf(request, kind), request}))
              .filter(({kind}) => kind !== 'batch');
            const fields = draft => Object.values(fieldsFor(draft, methods)).flat().filter(field => field?.pointer);
            """;

    private static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text);
    }

    private static JsonNode request() {
        return json(browser.find("#json").getDomProperty("value"));
    }

    @Test
    void everyValueOfEveryExampleHasItsField() {
        openEditor();

        Object missing = browser.evaluate(DRAFTS + """
                const leaves = (node, at) => typeof node === 'object'
                  ? Object.entries(node).flatMap(([key, value]) => leaves(value, `${at}/${key}`))
                  : [at];
                const onlyInJson = /^\\/(methods|reference|verify|output\\/epochs|initialState\\/covariance\\/matrix)/;
                return drafts.flatMap(draft => {
                  const shown = fields(draft).filter(field => !field.press).map(({pointer}) => pointer);
                  const has = leaf => [leaf, leaf.replace(/\\/(\\d+|model)$/, '')].some(one => shown.includes(one));
                  return leaves(orbitRequest(draft), '')
                    .filter(leaf => !has(leaf) && !onlyInJson.test(leaf))
                    .map(leaf => draft.id + leaf);
                });""");

        assertThat(missing).isEqualTo(List.of());
    }

    @Test
    void everyFieldAndChoiceIsInTheOpenApiDocument() {
        openEditor();

        Object unknown = browser.evaluate(DRAFTS + """
                const {loadSchemas, schemaAt} = await import('/console/editor/schema.js');
                await loadSchemas();
                return drafts.flatMap(draft => fields(draft).filter(field => !field.owner).flatMap(field => {
                  const schema = schemaAt(draft.kind, field.pointer);
                  const offered = field.name ? [] : (field.options ?? []).filter(option => option !== undefined);
                  const unlisted = offered.filter(option => schema?.enum?.includes(option) === false);
                  return schema ? unlisted.map(option => `${field.pointer}=${option}`) : [field.pointer];
                }));""");

        assertThat(unknown).isEqualTo(List.of());
        browser.find("[data-example='earth-molniya']").click();
        browser.replaceText("#initialState-elements-inclinationDeg", "181");
        browser.find("#initialState-elements-inclinationDeg-fault", "at most 180");
    }

    @Test
    void theFormBuildsAStartEventsManoeuvresAndSigmas() {
        edit("{\"initialState\": {}, \"duration\": 600}");

        browser.find("#start-now").click();
        browser.find("#events-add").click();
        browser.find("#events-add").click();
        browser.choose("#events-1-type", "altitude");
        browser.choose("#events-1-stop", "altitude-down");
        browser.find("#events-0-remove").click();
        browser.replaceText("#massKg", "500");
        browser.find("#maneuvers-add").click();
        browser.choose("#maneuvers-0-when", "Seconds");
        browser.replaceText("#maneuvers-0-seconds", "30");
        browser.choose("#maneuvers-0-kind", "Finite burn");
        browser.choose("#covariance", "Sigmas");
        browser.replaceText("#initialState-covariance-sigmas-1", "2");

        assertThat(request()).isEqualTo(json("""
                {"initialState": {"covariance": {"frame": "RTN", "sigmas": [0.01, 2, 0.01, 5e-5, 1e-5, 1e-5]}},
                 "duration": 600, "startEpoch": "now", "massKg": 500,
                 "events": [{"type": "altitude", "altitudeKm": 500, "stop": "altitude-down"}],
                 "maneuvers": [{"seconds": 30, "frame": "VNB", "thrustN": [1, 0, 0], "duration": 600, "ispS": 220}]}"""));
        assertThat(browser.overflowOnAPhone()).isZero();
    }

    @Test
    void aRequestThatBecomesALifetimeAndComesBackLosesNothing() {
        openEditor();
        browser.find("[data-example='explorer-19']").click();

        browser.choose("#kind", "lifetime");
        assertThat(request().propertyNames()).containsExactlyInAnyOrder("name", "initialState", "forces");
        browser.choose("#kind", "propagation");

        assertThat(request()).isEqualTo(example("explorer-19"));
    }

    @Test
    void anErrorInAListAppearsAtItsOwnItem() {
        edit(example("earth-molniya")
                .set(
                        "events",
                        json("[{\"type\": \"apsis\"}, {\"type\": \"pass\", \"station\": "
                                + "{\"latitudeDeg\": 91, \"longitudeDeg\": 0}}]"))
                .toString());

        browser.find("#run").click();

        browser.find("#events-1-station-latitudeDeg-fault", "90");
        assertThat(browser.errors()).singleElement().asString().contains("422");
    }

    @Test
    void anOpmsManoeuvreAndMassAreOfferedAndCanBeDeclined() {
        open("/");
        browser.find("#file summary").click();
        browser.paste("#pasted", """
                CCSDS_OPM_VERS = 2.0
                CREATION_DATE = 2024-03-01T00:00:00
                ORIGINATOR = TEST
                OBJECT_NAME = TUG
                OBJECT_ID = 2024-001A
                CENTER_NAME = EARTH
                REF_FRAME = EME2000
                TIME_SYSTEM = UTC
                EPOCH = 2024-03-01T00:00:00
                X = 7000
                Y = 0
                Z = 0
                X_DOT = 0
                Y_DOT = 7.5
                Z_DOT = 1
                MASS = 800
                MAN_EPOCH_IGNITION = 2024-03-01T01:00:00
                MAN_DURATION = 0
                MAN_DELTA_MASS = -3
                MAN_REF_FRAME = RTN
                MAN_DV_1 = 0
                MAN_DV_2 = 0.01
                MAN_DV_3 = 0
                """);
        browser.find("#read-pasted").click();

        browser.find("#file .check", "a mass of 800 kg, 1 manoeuvre");
        assertThat(browser.find("#maneuvers-0-deltaVMS-1").getDomProperty("value"))
                .isEqualTo("10");
        browser.find("#use-file-settings").click();
        assertThat(request().propertyNames()).containsExactlyInAnyOrder("name", "initialState", "duration");
    }

    @Test
    void aControlShowsItsFocusButThePageDoesNot() {
        open("/");
        browser.find("nav a", "Jobs").sendKeys(Keys.ENTER);
        browser.find("#search");

        assertThat(browser.driver().switchTo().activeElement().getTagName()).isEqualTo("main");
        assertThat(browser.find("main").getCssValue("outline-style")).isEqualTo("none");
        browser.find("#search").sendKeys("x");
        assertThat(browser.find("#search").getCssValue("outline-style")).isEqualTo("solid");
    }
}
