package io.hubdrift.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.alert.Alert;
import io.hubdrift.event.Event;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.lab.simulate.CollaborationStream;
import io.hubdrift.report.scores.ChangeMap;
import io.hubdrift.report.scores.NodeScore;
import io.hubdrift.testing.DailyStory;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.OddIds;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The parts of the page that need every node's scores, in Chromium. */
class HistoryPageTest {
    private static final int DESKTOP = 1280;
    private static final int PHONE = 360;
    private static final int KEPT_RANKS = 150;
    private static final EventScenario STORY = EventScenario.random(3, EventScenario.START_MS, 11, 450, 400);
    private static final List<HistoryEntry> ENTRIES = STORY.entries(KEPT_RANKS);

    private static Browser browser;
    private static TestServer site;

    @BeforeEach
    void start() {
        if (browser == null) {
            browser = new Browser();
            site = new TestServer(null)
                    .publishScored(ENTRIES)
                    .publishScored(OddIds.scenario().entries(100));
        }
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
            site.close();
        }
    }

    @Test
    void theMapTellsTiesApartAndKeepsItsPlacesFromOneWindowToTheNext() throws IOException {
        browser.open(site.url + "#graph=default&window=2004-05-03", DESKTOP);
        awaitMap(ENTRIES.get(1));
        Map<String, String> before = browser.mapPlaces();
        List<ChangeMap.MapTie> ties = ENTRIES.get(1).map().ties();
        assertThat(browser.texts(".link.new")).hasSize((int)
                ties.stream().filter(tie -> tie.weightBefore() == 0).count());
        assertThat(browser.texts(".link.gone")).hasSize((int)
                ties.stream().filter(tie -> tie.weightAfter() == 0).count());
        assertThat(browser.driver.findElement(By.cssSelector(".link.gone line")).getCssValue("stroke-dasharray"))
                .isNotEqualTo("none");
        assertThat(browser.texts(".link .arrow")).isEmpty();

        browser.tabTo("#player a:last-child").press(Keys.ENTER);
        awaitMap(ENTRIES.get(2));
        Map<String, String> after = browser.mapPlaces();
        List<String> inBoth =
                before.keySet().stream().filter(after::containsKey).toList();
        List<String> stayed = inBoth.stream()
                .filter(node -> before.get(node).equals(after.get(node)))
                .toList();
        assertThat(stayed)
                .hasSizeGreaterThan(inBoth.size() * 3 / 4)
                .containsAll(hubs(ENTRIES.get(1)).stream()
                        .filter(hubs(ENTRIES.get(2))::contains)
                        .toList());
        browser.screenshot("map");

        browser.driver.navigate().back();
        awaitMap(ENTRIES.get(1));
        assertThat(browser.mapPlaces()).isEqualTo(before);
    }

    @Test
    void itPlaysToTheLastWindowAndANodeOfTheMapLeadsToItsHistory() {
        browser.open(site.url + "#graph=default&window=2004-05-10", PHONE);
        browser.soon(() -> assertThat(browser.text("#window h1")).contains("9 May"));

        browser.tabTo("#play").press(Keys.ENTER);

        browser.soon(() -> assertThat(browser.text("#window h1")).contains("11 May"));
        assertThat(browser.text("#play")).isEqualTo("Play");
        browser.tabTo("#map .dot.hub").press(Keys.TAB, Keys.ENTER);
        browser.soon(() -> assertThat(browser.text("#map .chosen")).startsWith(browser.text("#node h2 bdi") + ":"));
        assertFitsAPhone();
    }

    @Test
    void thePageLeadsWithWhoJoinedAndWhoDriftsAndShowsTheirStanding() throws IOException {
        try (TestServer team = new TestServer(null)
                .publishScored(DailyStory.climbAndDecline().scenario().entries(100))) {
            browser.open(team.url + "#graph=default&window=2004-05-12", DESKTOP);
            browser.soon(() -> assertThat(browser.texts("#people h2"))
                    .startsWith("Joined the core", "Drifting away", "Unusual", "Rising"));

            assertThat(browser.texts("#people > div:nth-child(-n+2) li")).containsExactly("ada8 May", "bo9 → 1.3");
            assertThat(browser.texts("#core-size path")).hasSize(1);
            browser.click("#people a", 0);

            browser.soon(() -> assertThat(browser.text("#node h2 bdi")).isEqualTo("ada"));
            assertThat(browser.text("#node .facts")).contains("In the core with ");
            assertThat(browser.texts("#trends path.threshold")).hasSize(1);
            browser.screenshot("people");
        }
    }

    @Test
    void someoneWhoWasNeverAHubHasAHistoryThatSaysWhereItIsCut() {
        List<HistoryEntry> own = ENTRIES.stream()
                .filter(entry -> entry.report().graph().equals("default"))
                .toList();
        NodeScore modest = own.get(1).nodeScores().stream()
                .filter(score ->
                        own.stream().noneMatch(entry -> entry.listedNodes().contains(score.node())))
                .filter(score -> own.get(2).nodeScores().stream()
                        .noneMatch(later -> later.node().equals(score.node())))
                .findFirst()
                .orElseThrow();
        browser.open(site.url + "#graph=default", DESKTOP);
        browser.soon(() -> assertThat(browser.text("#window h1")).contains("11 May"));

        browser.tabTo("#search").press(modest.node(), Keys.ENTER);

        browser.soon(() -> assertThat(browser.text("#node h2 bdi")).isEqualTo(modest.node()));
        assertThat(browser.texts("#trends .trend .name")).containsExactly("Standing", "Rank", "Score", "Partners");
        assertThat(browser.texts("#trends .window title").get(1))
                .contains("number " + modest.rank() + ", score 0.00")
                .doesNotContain("0.0000,");
        browser.click("#trends .window .slot", 2);
        browser.soon(() -> assertThat(browser.text("#node .empty")).contains("not among the first " + KEPT_RANKS));
    }

    @Test
    void alertsAreFilteredAndFollowedToTheirPersonByKeyboardOnAPhone() throws IOException {
        List<Alert> alerts =
                ENTRIES.stream().flatMap(entry -> entry.alerts().stream()).toList();
        browser.open(site.url, PHONE);
        browser.soon(() -> assertThat(browser.texts("#graph-list tbody tr")).hasSize(4));
        assertFitsAPhone();

        browser.tabTo("#sections a:last-child").press(Keys.ENTER);
        browser.soon(() -> assertThat(browser.texts("#alert-list li > bdi"))
                .containsExactlyInAnyOrderElementsOf(
                        alerts.stream().map(Alert::reason).toList()));
        assertFitsAPhone();
        browser.screenshot("alerts");
        browser.tabTo("#alert-filters [name=q]").press("NEW8", Keys.TAB, "Fading");
        browser.soon(() -> assertThat(browser.text("#alert-list")).contains("No alert passes"));
        browser.press(Keys.HOME);
        browser.soon(() -> assertThat(browser.texts("#alert-list a")).containsOnly("new8"));
        browser.tabTo("#alert-list a").press(Keys.ENTER);

        browser.soon(() -> assertThat(browser.text("#node h2 bdi")).isEqualTo("new8"));
        assertThat(browser.driver.switchTo().activeElement().getDomAttribute("id"))
                .isEqualTo("node");
        assertThat(browser.text("#node .alert")).contains("Emerging collaborator");
        assertThat(browser.texts("#trends .alarm")).isNotEmpty();
    }

    @Test
    void eachRiseShowsAsOpenLastedOrFaded() {
        EventScenario company = new EventScenario(
                IntStream.range(0, 23)
                        .boxed()
                        .flatMap(day -> new CollaborationStream(1).events(day).stream())
                        .toList(),
                EventScenario.DAY_MS,
                CollaborationStream.startMs(23));
        try (TestServer own = new TestServer(null).publishScored(company.entries(100))) {
            browser.open(own.url + "#view=alerts&type=rising-collaborator", DESKTOP);
            browser.soon(() -> assertThat(browser.texts("#alert-list .outcome"))
                    .startsWith("open")
                    .contains("lasted"));

            browser.click("#alert-list li:has(.lasted) a", 0);

            browser.soon(
                    () -> assertThat(browser.texts("#window-alerts .outcome")).contains("lasted"));
            assertThat(browser.texts("#node .outcome")).contains("lasted");
        }
    }

    @Test
    void amongAThousandGraphsTheOneThatChangedMostComesFirst() throws IOException {
        List<Event> events = new ArrayList<>();
        for (int graph = 0; graph < 1000; graph++) {
            for (int day = 0; day < (graph == 777 ? 5 : 1); day++) {
                long timeMs = EventScenario.START_MS + (4 - day) * EventScenario.DAY_MS;
                for (int tie = 0; tie < (graph == 777 && day == 0 ? 30 : 1); tie++) {
                    events.add(new Event("team " + graph, List.of("a" + tie, "b" + tie), timeMs, 1));
                }
            }
        }
        EventScenario teams =
                new EventScenario(events, EventScenario.DAY_MS, EventScenario.START_MS + 5 * EventScenario.DAY_MS);
        try (TestServer crowded = new TestServer(null).publish(teams.reports())) {
            browser.open(crowded.url, DESKTOP);
            browser.soon(() -> assertThat(browser.texts("#graph-list tbody tr")).hasSize(100));
            assertThat(browser.texts("#graph-list tbody tr").get(0)).contains("team 777", "29 ▲ usually 0");
            browser.screenshot("graphs");
            browser.click("#graph-list .more", 0);
            browser.soon(() -> assertThat(browser.texts("#graph-list tbody tr")).hasSize(200));

            browser.click("#graph-filters input", 0);
            browser.press("M 999");
            browser.soon(() -> assertThat(browser.texts("#graph-list tbody tr")).hasSize(1));
            browser.press(Keys.TAB, Keys.ENTER);
            browser.soon(() -> assertThat(browser.driver.getTitle()).startsWith("team 999"));
        }
    }

    @Test
    void idsStayTextInTheMapAndEveryDownloadAnswers() {
        browser.open(site.url + "#graph=" + Http.escaped(OddIds.GRAPH), PHONE);
        browser.soon(() -> assertThat(browser.mapPlaces()).containsOnlyKeys(OddIds.NODES));
        assertThat(browser.texts("main img, main script")).isEmpty();

        browser.tabTo("#downloads summary").press(Keys.ENTER);

        assertFitsAPhone();
        assertThat(browser.driver.findElements(By.cssSelector("#files a")))
                .hasSize(10)
                .allSatisfy(file -> {
                    HttpResponse<String> response = Http.get(file.getDomProperty("href"));
                    assertThat(file.isDisplayed()).isTrue();
                    assertThat(response.statusCode()).isEqualTo(200);
                    assertThat(response.body().contains("2004-05-03"))
                            .isEqualTo(!file.getDomProperty("href").contains("export/alerts"));
                });
    }

    private static List<String> hubs(HistoryEntry entry) {
        return entry.map().nodes().stream()
                .filter(ChangeMap.MapNode::hub)
                .map(ChangeMap.MapNode::node)
                .toList();
    }

    private static void awaitMap(HistoryEntry entry) {
        browser.soon(() -> assertThat(browser.mapPlaces())
                .containsOnlyKeys(entry.map().nodes().stream()
                        .map(ChangeMap.MapNode::node)
                        .toList()));
    }

    private static void assertFitsAPhone() {
        assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo((long) PHONE);
    }
}
