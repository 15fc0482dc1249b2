package io.hubdrift.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.testing.ExternalTool;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Headless Chromium, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
    /** Selenium complains of the debugging protocols that it lacks, which are not used here. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    final ChromeDriver driver;

    Browser() {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(ExternalTool.require("chromium").toFile())
                .addArguments("--headless", "--disable-dev-shm-usage", "--no-first-run", "--no-proxy-server")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // It will not start otherwise.
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                ExternalTool.require("chromedriver").toFile())
                        .build(),
                options);
    }

    void open(String url, int width) {
        driver.get("about:blank");
        resize(width, 1300);
        driver.get(url);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
    }

    /** Where each node of the map is drawn. */
    Map<String, String> mapPlaces() {
        List<?> dots = (List<?>) driver.executeScript("return [...document.querySelectorAll('#map .dot')]"
                + ".map(dot => [dot.dataset.focus.slice(4), dot.getAttribute('transform')])");
        return dots.stream().map(List.class::cast).collect(Collectors.toMap(dot -> (String) dot.get(0), dot ->
                (String) dot.get(1)));
    }

    /** The start of each table or name that does not fit its room, or of the page if that is too wide. */
    List<?> cutOff() {
        return (List<?>) driver.executeScript("""
                return [...document.querySelectorAll('html, .scroll, main bdi')]
                  .filter(e => e.scrollWidth > e.clientWidth
                    || (e.matches('bdi') && e.scrollHeight > e.clientHeight + 2))
                  .filter(e => e.clientWidth > 0).map(e => e.textContent.slice(0, 80))""");
    }

    /** Draws a finger up from the middle of an element, and gives how far the page has scrolled. */
    double swipe(String selector) {
        List<?> start = (List<?>) driver.executeScript(
                "const element = document.querySelector(arguments[0]); element.scrollIntoView({block: 'center'});"
                        + "const {top, height} = element.getBoundingClientRect(); return [top + height / 2, scrollY]",
                selector);
        for (int step = 0; step <= 10; step++) {
            double y = ((Number) start.get(0)).doubleValue() - 15 * step;
            touch(step == 0 ? "touchStart" : "touchMove", List.of(Map.of("x", 150, "y", y)));
        }
        double scrolled = ((Number) driver.executeScript("return scrollY - arguments[0]", start.get(1))).doubleValue();
        touch("touchCancel", List.of());
        return scrolled;
    }

    private void touch(String type, List<?> points) {
        driver.executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
    }

    /** The whole text of each element, if it is shown. */
    List<String> texts(String selector) {
        return ((List<?>) driver.executeScript(
                        "return [...document.querySelectorAll(arguments[0])]"
                                + ".filter(e => !e.closest('[hidden]')).map(e => e.textContent)",
                        selector))
                .stream().map(String::valueOf).toList();
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    /** Tries again if the page is drawn anew in between. */
    void click(String selector, int index) {
        soon(() -> driver.findElements(By.cssSelector(selector)).get(index).click());
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Presses Tab until an element has the focus. */
    Browser tabTo(String selector) {
        for (int presses = 0;
                !driver.executeScript("return document.activeElement.matches(arguments[0])", selector)
                        .equals(true);
                presses++) {
            assertThat(presses).as("presses of Tab to reach " + selector).isLessThan(300);
            press(Keys.TAB);
        }
        return this;
    }

    void soon(ThrowingRunnable check) {
        await().atMost(TestTopics.PATIENCE.dividedBy(4))
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptions()
                .untilAsserted(check);
    }

    /** For a person to look at. */
    void screenshot(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
