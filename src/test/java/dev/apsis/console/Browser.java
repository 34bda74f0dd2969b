package dev.apsis.console;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.support.ui.Select;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium, which can reach nothing but loopback. It and its driver come from PATH: nothing is downloaded. */
final class Browser implements AutoCloseable {
    private static final Optional<Path> CHROMIUM = onPath("chromium", "chromium-browser", "google-chrome");
    private static final Optional<Path> DRIVER = onPath("chromedriver");

    private final ChromeDriver driver;
    private final Path downloads;

    /** Skips the test on a machine with no browser. */
    Browser(Path downloads) {
        assumeTrue(CHROMIUM.isPresent() && DRIVER.isPresent(), "needs chromium and chromedriver on PATH");
        this.downloads = downloads;
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        ChromeOptions options = new ChromeOptions()
                .setBinary(CHROMIUM.get().toFile())
                .addArguments(
                        "--headless=new",
                        "--window-size=1400,1000",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", logs);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(DRIVER.get().toFile())
                        .build(),
                options);
    }

    private static Optional<Path> onPath(String... names) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    ChromeDriver driver() {
        return driver;
    }

    /** Loads the page anew, even where only the fragment differs. */
    void open(String url) {
        driver.get("about:blank");
        driver.get(url);
    }

    /** Waits for a value that is neither null nor false. */
    <T> T await(String what, Supplier<T> value) {
        return new WebDriverWait(driver, Duration.ofSeconds(90), Duration.ofMillis(50))
                .withMessage(() -> what + ", on a page that says: "
                        + driver.findElement(By.tagName("body")).getText())
                .ignoring(StaleElementReferenceException.class)
                .until(ignored -> value.get());
    }

    List<WebElement> all(String css) {
        return driver.findElements(By.cssSelector(css));
    }

    WebElement find(String css) {
        return find(css, "");
    }

    /** Waits for a visible element that holds the text. */
    WebElement find(String css, String text) {
        return await(
                css + " " + text,
                () -> all(css).stream()
                        .filter(element ->
                                element.isDisplayed() && element.getText().contains(text))
                        .findFirst()
                        .orElse(null));
    }

    void replaceText(String css, String text) {
        find(css).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text);
    }

    void choose(String css, String option) {
        new Select(find(css)).selectByVisibleText(option);
    }

    /** Sets a text area's value at once, as pasting does. */
    void paste(String css, String text) {
        driver.executeScript(
                "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'));", find(css), text);
    }

    /** Runs the body of an async function in the page, and returns its result or its error's text. */
    Object evaluate(String body, Object... arguments) {
        return driver.executeAsyncScript(
                "const done = arguments[arguments.length - 1]; (async () => {" + body
                        + "})().then(done, error => done(error.stack));",
                arguments);
    }

    /** How many pixels of the page lie beyond the right edge of a phone's screen, once the plots have shrunk to it. */
    long overflowOnAPhone() {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
        try {
            return (Long) evaluate("""
                    await new Promise(resume => requestAnimationFrame(() => requestAnimationFrame(resume)));
                    return document.documentElement.scrollWidth - document.documentElement.clientWidth;""");
        } finally {
            driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    /** Waits until every canvas has some hundreds of pixels in a strong colour, which axes and grids do not have. */
    void awaitDrawn(String css, int canvases) {
        await(canvases + " drawn in " + css, () -> Long.valueOf(canvases).equals(driver.executeScript("""
                return [...document.querySelectorAll(arguments[0])].filter(canvas => {
                  const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                  let coloured = 0;
                  for (let i = 0; i < data.length; i += 4) {
                    const channels = [data[i], data[i + 1], data[i + 2]];
                    coloured += data[i + 3] > 60 && Math.max(...channels) - Math.min(...channels) > 70;
                  }
                  return coloured > 100;
                }).length;""", css)));
    }

    /** Clicks, waits for the file that this saves, and returns its lines. */
    List<String> download(WebElement link) {
        link.click();
        Path file = await(
                "a download",
                () -> Stream.of(downloads.toFile().listFiles())
                        .filter(candidate -> candidate.getName().endsWith(".csv") && candidate.length() > 0)
                        .map(File::toPath)
                        .findFirst()
                        .orElse(null));
        try {
            List<String> lines = Files.readAllLines(file);
            Files.delete(file);
            return lines;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The errors logged since the last call: failed requests, script errors and breaches of the security policy. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel() == Level.SEVERE)
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
