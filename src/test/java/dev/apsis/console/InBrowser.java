package dev.apsis.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.testing.TestService;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Gives a class of tests one browser on the shared service, and fails any test during which it logs an error. */
abstract class InBrowser {
    @TempDir
    private static Path downloads;

    static Browser browser;

    /** Skips each test, so that a machine with no browser reports them all. */
    @BeforeEach
    void openTheBrowser() {
        if (browser == null) {
            browser = new Browser(downloads);
        }
    }

    @AfterEach
    void theBrowserLoggedNoError() {
        if (browser != null) {
            assertThat(browser.errors()).isEmpty();
        }
    }

    @AfterAll
    static void closeTheBrowser() {
        if (browser != null) {
            browser.close();
            browser = null;
        }
    }

    static void open(String path) {
        browser.open(TestService.shared().url() + path);
    }

    static void runExample(String id) {
        open("/");
        browser.find("[data-example='" + id + "']").click();
        browser.find("#run").click();
        browser.find(".heading .badge", "succeeded");
    }

    /** Goes to the editor, without the cost of loading the page again where the console is already open. */
    static void openEditor() {
        if (String.valueOf(browser.driver().getCurrentUrl())
                .startsWith(TestService.shared().url() + "/#/")) {
            browser.find("nav a", "New job").click();
        } else {
            open("/#/");
        }
    }

    /** Opens the editor on a request. */
    static void edit(String request) {
        openEditor();
        browser.paste("#json", request);
    }

    static ObjectNode example(String id) {
        return (ObjectNode) JsonMapper.shared().readTree(Path.of("examples", id + ".json"));
    }
}
