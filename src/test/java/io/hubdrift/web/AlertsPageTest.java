package io.hubdrift.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hubdrift.lab.simulate.CollaborationStream;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The list of alerts, and acting on them, in Chromium. */
class AlertsPageTest {
    private static final int DESKTOP = 1280;
    private static final int PHONE = 360;
    private static final int DAYS = 23;
    private static final int CROWD = 2100;
    private static final String ROWS = "#alert-list li";
    private static final String NOTE = "<img src=x onerror=alert(1)> On leave";

    private static Browser browser;
    private static TestServer site;
    private static String graph;

    @BeforeEach
    void start() {
        if (browser == null) {
            browser = new Browser();
            List<String> reports = new EventScenario(
                            IntStream.range(0, DAYS)
                                    .boxed()
                                    .flatMap(day -> new CollaborationStream(1).events(day).stream())
                                    .toList(),
                            EventScenario.DAY_MS,
                            CollaborationStream.startMs(DAYS))
                    .reports();
            graph = Http.parse(reports.get(0)).get("graph").asText();
            site = new TestServer(null).publish(reports).publish(crowded(reports));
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
    void theDatesOfTheFilterAreThoseThatTheListShows() {
        String end = api("alerts?graph=" + graph).at("/alerts/5/windowEnd").asText();
        LocalDate day = LocalDate.ofInstant(Instant.parse(end), ZoneOffset.UTC).minusDays(1);
        String shown =
                "To " + DateTimeFormatter.ofPattern("d MMM yyyy", Locale.UK).format(day) + graph;

        open("from=" + day + "&to=" + day, DESKTOP);

        browser.soon(() -> assertThat(browser.texts(ROWS + " > span:first-child"))
                .containsOnly(shown)
                .hasSize(total("&from=" + end + "&to=" + end)));
    }

    @Test
    void theListHasItsTotalAndLeadsToEveryAlert() {
        browser.open(site.url + "#view=alerts&graph=crowd", DESKTOP);
        for (int shown = 100; shown < CROWD; shown *= 2) {
            String size = String.format(Locale.ROOT, "2,100 alerts, of which these are the newest %,d.", shown);
            browser.soon(
                    () -> assertThat(browser.text("#alert-list [role=status]")).isEqualTo(size));
            browser.click("#alert-list .more", 0);
        }

        browser.soon(() -> assertThat(browser.texts(ROWS + " a")).hasSize(CROWD).doesNotHaveDuplicates());
        assertThat(browser.texts("#alert-list .more")).isEmpty();
    }

    @Test
    void onePersonsAlertsAndTheRisesThatLastedCanBeChosen() {
        browser.open(site.url + "#view=alerts&graph=crowd&q=p200", DESKTOP);
        browser.soon(() -> assertThat(browser.texts(ROWS + " a")).hasSize(11));
        browser.click("#alert-filters [name=node] [value=p200]", 0);
        browser.soon(() -> assertThat(browser.texts(ROWS + " a")).containsExactly("p200"));

        open("", DESKTOP);
        browser.click("#alert-filters [name=outcome] [value=lasted]", 0);
        browser.soon(() -> assertThat(browser.texts(ROWS + " .outcome"))
                .containsOnly("lasted")
                .hasSameSizeAs(browser.texts(ROWS))
                .hasSize((int) api("alerts?limit=all&graph=" + graph).findValuesAsText("outcome").stream()
                        .filter("lasted"::equals)
                        .count()));
    }

    @Test
    void aVerdictIsGivenCountedFilteredAndTakenBack() throws IOException {
        open("type=rising-collaborator", DESKTOP);
        browser.soon(() -> assertThat(browser.texts(ROWS)).isNotEmpty());
        browser.tabTo(ROWS + " button").press(Keys.ENTER);
        browser.soon(() -> assertThat(browser.texts("#verdict-counts td"))
                .containsExactly("Rising collaborator", "" + total("&type=rising-collaborator"), "1", "0", "0"));
        browser.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
        browser.tabTo("#action textarea").press(NOTE, Keys.TAB, Keys.ENTER);
        browser.soon(() -> assertThat(browser.texts(ROWS + " .written")).containsExactly(NOTE));

        browser.click(ROWS + " button", 1);
        browser.click("#alert-filters [name=verdict] [value=not-useful]", 0);
        browser.soon(
                () -> assertThat(browser.texts(ROWS)).singleElement().asString().contains(NOTE));
        assertThat(browser.texts(ROWS + " [aria-pressed=true]")).containsExactly("Not useful");
        browser.screenshot("verdict");

        browser.click(ROWS + " [aria-pressed=true]", 0);
        browser.click("#action option[value='']", 0);
        browser.click("#action button", 0);
        browser.soon(() -> assertThat(browser.text("#alert-list")).contains("No alert passes"));
    }

    @Test
    void aPersonIsMutedOnAPhoneAndAMuteFromElsewhereShowsByItself() throws IOException {
        open("type=rising-collaborator", PHONE);
        browser.click(ROWS + " [data-focus$=mute]", 0);
        String person = browser.texts(ROWS + " a").get(0);
        browser.driver.findElement(By.cssSelector("#action textarea")).sendKeys(NOTE);
        save("2020-03-01");
        browser.soon(() -> assertThat(browser.text("#action [role=alert]")).contains("has passed"));
        browser.screenshot("mute-dialog");
        save("2999-03-01");

        browser.soon(() -> assertThat(browser.text("#mute-list")).contains(person, "Until 1 Mar 2999, 00:00", NOTE));
        assertThat(browser.texts(ROWS + ":has(.muted) a")).containsOnly(person);
        assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo((long) PHONE);
        browser.screenshot("muted-phone");

        Http.write("POST", site.url + "api/v1/mutes", "{\"type\": \"rising-collaborator\"}");
        browser.soon(
                () -> assertThat(browser.texts(ROWS + ":not(:has(.muted))")).isEmpty());
        open("", DESKTOP);
        browser.soon(() -> assertThat(browser.texts("#mute-list li")).hasSize(2));
        browser.screenshot("muted");
        browser.click("#mute-list button", 0);
        browser.soon(() -> assertThat(browser.texts("#mute-list li")).hasSize(1));
        browser.click("#mute-list button", 0);
        browser.soon(() -> assertThat(browser.text("#mute-list")).contains("Nothing is muted"));
        assertThat(browser.texts(".muted")).isEmpty();
    }

    @Test
    void someoneWithoutAnAlertIsMutedFromTheirOwnCard() {
        browser.open(site.url + "#graph=" + graph + "&node=sales-01", DESKTOP);
        browser.click("#node [data-focus='own alerts']", 0);
        browser.soon(() -> assertThat(browser.text("#alert-list")).contains("No alert passes"));
        browser.click("#mute-list > button", 0);
        save("");

        browser.soon(() -> assertThat(browser.text("#mute-list li")).contains("sales-01", "Until it is ended"));
        browser.click("#mute-list li button", 0);
        browser.soon(() -> assertThat(api("mutes").get("mutes")).isEmpty());
    }

    @Test
    void anotherSitesPageCannotMute() throws IOException {
        try (WebhookReceiver otherSite = new WebhookReceiver()) {
            browser.open(otherSite.url(), DESKTOP);
            Object outcomes = browser.driver.executeAsyncScript("""
                    const post = (mode) => fetch(arguments[0], {
                      mode, method: 'POST', headers: {'Content-Type': 'application/json'}, body: '{"node": "a"}'});
                    Promise.allSettled([post('no-cors'), post('cors')])
                      .then((all) => arguments[1](all.map((each) => each.status)));""", site.url + "api/v1/mutes");

            assertThat(outcomes).isEqualTo(List.of("fulfilled", "rejected"));
            assertThat(api("mutes").get("mutes")).isEmpty();
        }
    }

    private static void save(String until) {
        browser.driver.executeScript("document.querySelector('#action [name=until]').value = arguments[0]", until);
        browser.click("#action button", 0);
    }

    private static void open(String filters, int width) {
        browser.open(site.url + "#view=alerts&graph=" + graph + "&" + filters, width);
    }

    private static int total(String filters) {
        return api("alerts?graph=" + graph + filters).get("total").asInt();
    }

    private static JsonNode api(String route) {
        return Http.json(site.url + "api/v1/" + route);
    }

    /** The last three reports as those of another graph, in which everyone has an alert. */
    private static List<String> crowded(List<String> reports) {
        ObjectNode model =
                (ObjectNode) Http.parse(EventScenario.alertsIn(reports).get(0));
        return IntStream.range(0, 3)
                .mapToObj(place -> {
                    ObjectNode report = (ObjectNode) Http.parse(reports.get(DAYS - 1 - place));
                    ArrayNode alerts = report.put("graph", "crowd").putArray("alerts");
                    IntStream.range(place * CROWD / 3, (place + 1) * CROWD / 3)
                            .forEach(number -> alerts.add(model.deepCopy()
                                    .put("id", "crowd-" + number)
                                    .put("graph", "crowd")
                                    .put("windowEnd", report.at("/window/end").asText())
                                    .put("node", "p" + number)));
                    return report.toString();
                })
                .toList();
    }
}
