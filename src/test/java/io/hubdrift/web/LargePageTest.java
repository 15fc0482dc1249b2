package io.hubdrift.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.cli.Cli;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The page in Chromium, with thousands of windows, 200 graphs and long names. */
@Tag("slow")
class LargePageTest {
    private static final int DESKTOP = 1280;
    private static final int PHONE = 360;
    private static final String LAST_WHOLE_DAY = "21 Jun 2021";
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static LargeSite site;
    private static Browser browser;

    @TempDir
    private Path downloads;

    @BeforeAll
    static void start(@TempDir Path folder) {
        browser = new Browser();
        site = new LargeSite(folder);
    }

    @BeforeEach
    void allowDownloads() {
        browser.driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    }

    @AfterAll
    static void stop() {
        browser.close();
        site.close();
    }

    @Test
    void itOpensOnTheLastWholeWindowAndGoesToAnyDateInTheZoneOfTheWindows() throws IOException {
        openLong("", DESKTOP);
        assertThat(browser.text("#dropped")).contains("last whole one");
        assertThat(browser.text("#node .note")).containsPattern("nearest of [\\d,]{3,} windows");
        assertThat(browser.texts("#trends .window title").get(0)).contains("Jan 2016");
        browser.screenshot("large");

        browser.tabTo("#jump input").press("03042017", Keys.ENTER);
        awaitDay("4 Mar 2017");
        browser.click("#all-windows .run .slot", 0);
        awaitDay("Jan 2016");

        browser.open(site.url + "#graph=long&at=2030-01-01", DESKTOP);
        awaitDay("22 Jun 2021");
        assertThat(browser.text("#problem")).isEqualTo("No window has 2030-01-01. This is the last.");
    }

    @Test
    void theBurstLeadsTheOverviewAndItsFilterHoldsForDownloadsButNotForOtherViews() {
        browser.open(site.url + "#view=alerts", DESKTOP);
        browser.click("#sections a", 0);
        browser.soon(
                () -> assertThat(browser.texts("#graph-list tbody tr").get(0)).contains("Équipe 137", LAST_WHOLE_DAY));

        browser.tabTo("#graph-filters input").press("19 equipe");
        browser.soon(() -> assertThat(browser.texts("#graph-list tbody tr")).hasSize(12));
        assertThat(download("windows.csv").lines().skip(1).map(line -> line.split(",", -1)[1]))
                .hasSameElementsAs(browser.texts("#graph-list td:first-child"));

        browser.tabTo("#graph-filters input").press(" 1");
        browser.driver.navigate().back();
        browser.soon(() -> assertThat(browser.texts("#alert-list li")).isNotEmpty());
        assertThat(browser.driver.getCurrentUrl()).endsWith("#view=alerts");
    }

    @ParameterizedTest
    @ValueSource(ints = {DESKTOP, 1024, PHONE})
    void noColumnAndNoNameIsCutOff(int width) throws IOException {
        for (String address : List.of("#view=graphs", "#view=alerts", "#graph=long")) {
            browser.open(site.url + address, width);
            browser.soon(() -> assertThat(browser.texts("main bdi")).isNotEmpty());

            assertThat(browser.cutOff()).as(address).isEmpty();
        }
        assertThat(browser.texts("#map .label .name, #ranks .name, .tie .name"))
                .hasSizeGreaterThan(30)
                .noneMatch(name -> name.endsWith("…"));
        browser.screenshot("large-" + width);
    }

    @Test
    void aFingerScrollsThePageWhereverItLands() {
        openLong("", PHONE);
        browser.driver.executeScript("window.drawn = document.querySelector('#map svg')");
        browser.resize(PHONE, 700); // As when the address bar slides in.

        for (String part : List.of("#timeline", "#people", "#map", "#hubs", "#partners")) {
            assertThat(browser.swipe(part)).as(part).isPositive();
        }

        assertThat(browser.driver.getCurrentUrl()).endsWith("#graph=long");
        assertThat(browser.driver.executeScript("return drawn.isConnected")).isEqualTo(true);
        browser.click("#hubs .unfold", 0);
        assertThat(browser.driver.executeScript("const list = document.querySelector('#hubs .scroll');"
                        + "return list.scrollHeight - list.clientHeight"))
                .isEqualTo(0L);
    }

    @Test
    void aNameIsFoundInPlainLettersAndInAnyOrder() {
        openLong("", DESKTOP);

        browser.tabTo("#search").press("berg lukasz");

        browser.soon(
                () -> assertThat(browser.texts("#matches bdi")).containsExactly("Łukasz Berg", "Łukasz Berg Jensen"));
        browser.press(Keys.ENTER);
        browser.soon(() -> assertThat(browser.text("#node h2 bdi")).isEqualTo("Łukasz Berg"));
        awaitDay(LAST_WHOLE_DAY);
    }

    @Test
    void aHubAndAnybodyElseShowFiveTiesOfEachKindAndAllTheirPartners() {
        String others = "SELECT node FROM node_scores WHERE graph = 'long' AND window_end = '2021-06-21T15:00:00Z'";
        for (String node : HistoryTables.column(site.historyUrl, others + " AND rank IN (1, 2, 40)")) {
            openLong("&node=" + node, DESKTOP);
            Map<String, Long> kinds = browser.texts("#partners td:nth-child(2)").stream()
                    .map(change -> Map.of("New", "new", "Lost", "gone").getOrDefault(change, "kept"))
                    .collect(Collectors.groupingBy(kind -> kind, Collectors.counting()));

            assertThat(kinds).isNotEmpty().allSatisfy((kind, count) -> {
                assertThat(browser.texts(".tie:not(.more)." + kind)).hasSize((int) Math.min(5, count));
                assertThat(browser.text("#node .legend")).contains(count + " " + kind);
            });
        }
    }

    @Test
    void theMapHasTheFirstHubsOfTheListAndTheChosenOne() {
        openLong("", DESKTOP);
        for (int tab : List.of(1, 2)) {
            browser.click("#directions a", tab);

            browser.soon(() -> assertThat(browser.text("#map-note")).contains(tab == 1 ? "emerging" : "fading"));
            assertThat(hubsOnTheMap()).isEqualTo(browser.texts("#hubs td bdi").subList(0, 10));
        }
        browser.click("#hubs td a", 15);
        browser.soon(() -> assertThat(hubsOnTheMap())
                .hasSize(11)
                .contains(browser.texts("#hubs td bdi").get(15)));
    }

    @Test
    void aLinkGivesTheSamePictureWhateverWayLedToIt() {
        openLong("&direction=emerging", DESKTOP);
        for (int day = 20; day > 17; day--) {
            browser.click("#player a", 0);
            awaitDay(day + " Jun 2021");
        }
        browser.click("#share", 0);
        Map<String, String> places = browser.mapPlaces();
        Object colours = mapClasses();

        browser.open(browser.driver.getCurrentUrl(), DESKTOP);

        browser.soon(() -> assertThat(browser.mapPlaces()).isNotEmpty().isEqualTo(places));
        assertThat(mapClasses()).isEqualTo(colours);
    }

    @Test
    void theAlertsThatAreDownloadedAreThoseInTheListAndOnlyThePagesFileIsMarkedForExcel() {
        String filters = "graph=long&type=drifting-away&q=soren";
        browser.open(site.url + "#view=alerts&from=2017-01-01&to=2020-12-31&" + filters, DESKTOP);
        browser.soon(() -> assertThat(browser.texts("#alert-list li")).isNotEmpty());
        List<String> reasons = browser.texts("#alert-list li > bdi");

        String file = download("long-alerts.csv");

        assertThat(file).startsWith(BYTE_ORDER_MARK + "application,").contains("Søren");
        assertThat(file.lines().skip(1)).hasSameSizeAs(reasons);
        assertThat(file).contains(reasons);
        JsonNode all = Http.json(site.url + "api/v1/alerts?graph=long");
        assertThat(all.get("total").asInt()).isGreaterThan(reasons.size());
        assertThat(Http.get(site.url + "api/v1/export/alerts").body())
                .startsWith("application,")
                .isEqualTo(Cli.run("export", "alerts", "--history-url=" + site.historyUrl)
                        .success());
    }

    @Test
    void aRestartIsSeenFromTheFootOfThePageAndNoFileIsGivenUntilItIsOver() {
        openLong("", PHONE);
        browser.driver.executeScript("scrollTo(0, 1e6)");
        try {
            site.isLoading.set(true);
            assertRefused("long-windows.csv", "Hubdrift is starting");
            site.stop();
            browser.driver.executeScript("scrollTo(0, 1e6)");
            browser.soon(() -> assertThat(browser.text("#problem")).contains("Cannot reach Hubdrift"));
            assertThat(browser.driver.executeScript("return scrollY > 1000 && document.elementFromPoint(100, 20).id"))
                    .isEqualTo("problem");
            assertRefused("long-scores.csv", "could not be reached");
        } finally {
            site.stop();
            site.beginStarting();
            site.isLoading.set(false);
        }
        List<Integer> statuses = List.of("export/scores", "export/alerts", "graphs/long/reports?format=csv").stream()
                .map(route -> Http.get(site.url + "api/v1/" + route).statusCode())
                .toList();
        site.finishStarting();
        assertThat(statuses).containsOnly(503);
    }

    @Test
    void aFileThatFailsHalfWayIsNotTakenForWholeByABrowserAScriptOrAnOldProxy() throws IOException {
        String route = "api/v1/graphs/long/reports?format=csv&limit=all";
        String[] whole = askInHttp10(route).split("\r\n\r\n", 2);
        assertThat(whole[0]).containsIgnoringCase("Content-length: " + whole[1].getBytes(UTF_8).length);
        HistoryTables.execute(site.historyUrl, """
                UPDATE hubdrift_reports SET window_id = -window_id WHERE window_id = (
                  SELECT id FROM hubdrift_windows WHERE window_end = '2019-01-01T15:00:00Z')""");
        try {
            openLong("", DESKTOP);

            assertRefused("long-hubs.csv", "broke off");
            assertThatThrownBy(() -> Http.get(site.url + route)).isInstanceOf(UncheckedIOException.class);
            assertThat(askInHttp10(route)).isEmpty();
        } finally {
            HistoryTables.execute(site.historyUrl, "UPDATE hubdrift_reports SET window_id = abs(window_id)");
        }
    }

    private String download(String name) {
        clickFile(name);
        Path file = downloads.resolve(name);
        StringBuilder text = new StringBuilder();
        browser.soon(() -> assertThat(text.append(Files.readString(file))).isNotEmpty());
        return text.toString();
    }

    private void assertRefused(String name, String reason) {
        clickFile(name);
        browser.soon(() -> assertThat(browser.text("#download-problem")).contains(name + " was not saved", reason));
        assertThat(downloads).isEmptyDirectory();
    }

    private static void clickFile(String name) {
        browser.driver.executeScript("scrollTo(0, 0)");
        browser.click("#downloads summary", 0);
        browser.driver.findElement(By.cssSelector("[download='" + name + "']")).click();
    }

    private static String askInHttp10(String route) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(site.url).getPort())) {
            socket.getOutputStream().write(("GET /" + route + " HTTP/1.0\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static List<String> hubsOnTheMap() {
        return browser.texts("#map .dot.hub title").stream()
                .map(title -> title.substring(0, title.indexOf(':')))
                .toList();
    }

    private static Object mapClasses() {
        return browser.driver.executeScript(
                "return [...document.querySelectorAll('#map .dot')].map(dot => dot.classList[1])");
    }

    private static void openLong(String more, int width) {
        browser.open(site.url + "#graph=long" + more, width);
        awaitDay(LAST_WHOLE_DAY);
    }

    private static void awaitDay(String day) {
        browser.soon(() -> assertThat(browser.text("#window h1")).contains(" " + day));
    }
}
