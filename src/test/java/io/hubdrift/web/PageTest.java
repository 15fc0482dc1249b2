package io.hubdrift.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.cli.Main;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportCsv;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.status.Problem;
import io.hubdrift.status.ServiceStatus;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.OddIds;
import io.hubdrift.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class PageTest {
    private static final int DESKTOP = 1280;
    private static final int PHONE = 360;
    private static final List<String> REPORTS =
            EventScenario.random(3, EventScenario.START_MS, 11, 450, 400).reports();

    private static Browser browser;
    private static TestServer site;

    /** Here, and not before all, so that each test is reported as skipped without Chromium. */
    @BeforeEach
    void start() {
        if (browser == null) {
            browser = new Browser();
            site = new TestServer(null).publish(REPORTS).publish(OddIds.reports());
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
    void theBannerShowsEachProblemAsTextAndWhatTheNextReportWaitsFor() throws IOException {
        String message = "That record has the keys <img src=x>, to. Try --source-field from --target-field to."
                + " Run 'hubdrift reset'.";
        ServiceStatus.RecordTotals records =
                new ServiceStatus.RecordTotals(1859, 0, new ServiceStatus.RejectedTotals(57_976, 3, 0, 0));
        ServiceStatus.NextReport next =
                new ServiceStatus.NextReport(Instant.parse("2004-11-01T00:00:00Z"), "Partition 2 is behind.");
        site.status.set(new ServiceStatus(records, null, next, List.of(new Problem("malformed-records", message))));
        try {
            browser.open(site.url, DESKTOP);
            browser.soon(
                    () -> assertThat(browser.text("#problems")).contains("Records are being rejected", "<img src=x>"));
            assertThat(browser.texts("#problems code"))
                    .containsExactly("--source-field from", "--target-field to", "hubdrift reset");
            assertThat(browser.texts("#progress p"))
                    .containsExactly(
                            "Next report: the window to 2004-11-01 00:00 UTC. Partition 2 is behind.",
                            "1,859 records used, 0 ignored, 57,979 rejected (57,976 late, 3 malformed).");
            browser.screenshot("banner");

            site.status.set(new ServiceStatus(records, null, next, List.of()));
            browser.soon(() -> assertThat(browser.texts("#problems")).isEmpty());
        } finally {
            site.status.set(null);
        }
    }

    @Test
    void aReaderClicksFromAWindowToAHubAndSharesTheLink() throws IOException {
        Report third = report(2);
        Report.RankedHub hub = third.hubs().fading().get(1);
        browser.open(site.url + "#graph=default", DESKTOP);

        browser.click("#timeline .window", 2);
        awaitHubs(third.hubs().both());
        browser.click("#directions a", 2);
        awaitHubs(third.hubs().fading());
        browser.click("#hubs tbody a", 1);
        awaitNode(hub.node());
        browser.open(browser.driver.getCurrentUrl(), DESKTOP);

        awaitNode(hub.node());
        assertThat(browser.text("#window h1")).contains("3 May 2004");
        assertThat(browser.texts("#ranks .name")).hasSize(10).contains(hub.node());
        assertThat(browser.text("#node .legend"))
                .contains(hub.edgesAdded() + " new", hub.edgesRemoved() + " gone")
                .contains((hub.degreeBefore() - hub.edgesRemoved()) + " kept");
        assertThat(browser.texts(".tie.gone:not(.more) .name"))
                .isNotEmpty()
                .containsExactlyElementsOf(hub.lost().stream()
                        .filter(tie -> tie.after() == 0)
                        .map(Report.Tie::node)
                        .toList());
        assertThat(browser.text("#node tr.chosen"))
                .contains("3 May 2004", hub.degreeBefore() + " → " + hub.degreeAfter());
        assertThat(Http.get(browser.driver.findElement(By.id("csv")).getDomProperty("href"))
                        .body())
                .startsWith("\uFEFF" + ReportCsv.header())
                .contains(ReportCsv.rows(third));
        assertThat(browser.text("#node .facts"))
                .contains(
                        hub.roleBefore().community().leaders().get(0),
                        "core " + hub.roleBefore().core());
        assertThat(browser.text("#communities"))
                .contains(third.communities().before().count() + " → "
                        + third.communities().after().count());
        assertThat(browser.texts("#timeline .similarity")).hasSize(1);
        browser.screenshot("desktop");
    }

    @Test
    void aHubShowsItsLikelyNextPartnersAndItsOtherGraphs() {
        Report.RankedHub hub = report(2).hubs().emerging().get(0);
        browser.open(site.url + "#graph=default&window=2004-05-04&direction=emerging", DESKTOP);

        awaitNode(hub.node());
        assertThat(browser.text("#node .facts"))
                .contains("Likely next" + String.join(", ", hub.likelyNext()), "Also a hub inmail");
        browser.click("#node .facts a", 0);
        browser.soon(() -> assertThat(browser.driver.getTitle()).startsWith("mail"));
        awaitNode(hub.node());
    }

    @Test
    void theKeyboardAloneFindsANodeAndMovesThroughTime() {
        browser.open(site.url + "#graph=default", DESKTOP);
        browser.soon(() -> assertThat(browser.text("#window h1")).contains("11 May"));

        browser.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, "NEW8", Keys.ENTER);
        awaitNode("new8");
        assertThat(browser.texts("#node table [title='Emerging collaborator']")).hasSize(1);
        browser.tabTo("#timeline").press(Keys.HOME);
        browser.soon(() -> assertThat(browser.text("#hubs")).contains("nothing to compare"));
        browser.press(Keys.ARROW_RIGHT);
        awaitHubs(report(1).hubs().both());
        browser.tabTo("#directions a:nth-child(2)").press(Keys.ENTER);

        awaitHubs(report(1).hubs().emerging());
        assertThat(browser.driver.switchTo().activeElement().getText()).isEqualTo("Emerging");
    }

    @Test
    void idsStayTextAndFitAPhone() throws IOException {
        browser.open(site.url + "#graph=" + Http.escaped(OddIds.GRAPH), PHONE);
        browser.soon(() -> assertThat(browser.texts("#hubs td bdi")).containsExactlyInAnyOrderElementsOf(OddIds.NODES));

        for (int row = 0; row < OddIds.NODES.size(); row++) {
            String node = browser.texts("#hubs td bdi").get(row);
            browser.driver.executeScript("document.querySelectorAll('#hubs a')[arguments[0]].click()", row);
            awaitNode(node);
            assertThat(browser.texts("#node tbody tr")).hasSize(2);
            assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
                    .isEqualTo((long) PHONE);
        }
        assertThat(browser.texts("main img, select i")).isEmpty();
        assertThat(browser.driver.getTitle()).startsWith(OddIds.GRAPH);
        browser.screenshot("phone");

        browser.click("#graph option", 2);
        awaitHubs(report(9).hubs().both());
    }

    @Test
    void aLinkToWhatIsNotHeldSaysSo() {
        browser.open(site.url + "#graph=<b>", DESKTOP);
        browser.soon(() -> assertThat(browser.text("#empty")).contains("There is no report of <b>."));

        browser.open(site.url + "#graph=default&window=1999-01-01&node=nobody", DESKTOP);
        browser.soon(() -> assertThat(browser.text("#problem")).contains("No window that ends at 1999-01-01"));
        assertThat(browser.text("#node")).contains("nobody is not among the hubs", "In none of the windows");
    }

    @Test
    void behindATokenThePageFollowsNewReportsAndSaysWhenItIsCutOff() {
        try (TestServer guarded = new TestServer("s3cret")) {
            browser.open(guarded.url.replace("//", "//anyone:s3cret@"), DESKTOP);
            browser.soon(() -> assertThat(browser.text("#empty")).contains("No reports yet"));

            guarded.publish(REPORTS.subList(0, 2));
            awaitHubs(report(1).hubs().both());
            guarded.isWell.set(false);
            guarded.publish(REPORTS.subList(2, 3));
            awaitHubs(report(2).hubs().both());
            assertThat(browser.text("#problem")).contains("not ready");
        }

        browser.soon(() -> assertThat(browser.text("#problem")).contains("Cannot reach Hubdrift"));
        awaitHubs(report(2).hubs().both());
    }

    @Test
    void aReplayIsServedInTheZoneOfItsWindowsUntilItIsStopped(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("events"), "a b 2004-05-01\nb c 2004-06-01\nb d 2004-06-30\n");
        List<String> args =
                List.of("replay", file.toString(), "--serve", "--http-port=0", "--window=1mo", "--zone=Asia/Tokyo");
        try (JavaProcess replay = new JavaProcess(ServiceProcess.QUICK, Main.class, args)) {
            browser.open(replay.awaitLog("The page stays at (\\S+)").group(1), DESKTOP);

            awaitNode("b");
            assertThat(browser.text("#window")).contains("Jun 2004Against May 2004 · Asia/Tokyo");
            replay.signal("TERM");
            assertThat(replay.awaitExit()).isEqualTo(143);
        }
    }

    @Test
    void aDirectedHubShowsItsTiesInAndOutWithArrows(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("events"),
                "a b 2004-05-01\nb e 2004-05-01\na b 2004-05-02\nb c 2004-05-02\nb d 2004-05-02\nf b 2004-05-02\n");
        List<String> args = List.of("replay", file.toString(), "--serve", "--http-port=0", "--tie-kind=directed");

        try (JavaProcess replay = new JavaProcess(ServiceProcess.QUICK, Main.class, args)) {
            browser.open(replay.awaitLog("The page stays at (\\S+)").group(1), DESKTOP);
            awaitNode("b");
            assertThat(browser.texts("#hubs th")).containsSequence("In", "Out");
            assertThat(browser.texts("#hubs tr.chosen td")).containsSequence("1 → 2", "1 → 2");
            assertThat(browser.texts(".tie a title"))
                    .contains("to c: new, weight 0→1", "from f: new, weight 0→1", "to e: gone, weight 1→0");
            assertThat(browser.texts(".tie .arrow")).hasSize(5);
            browser.soon(() -> assertThat(browser.texts("#map .link title"))
                    .contains("f to b: new, weight 0→1", "b to e: gone, weight 1→0"));
            assertThat(browser.texts("#map .arrow")).hasSameSizeAs(browser.texts("#map .link"));
            browser.screenshot("directed");
            assertThat(browser.cutOff()).isEmpty();
            browser.resize(PHONE, 700);
            browser.soon(() -> assertThat(browser.cutOff()).isEmpty());
        }
    }

    /** Of the default graph. */
    private static Report report(int day) {
        return ReportJson.read(REPORTS.get(day).getBytes(UTF_8));
    }

    private static void awaitHubs(List<Report.RankedHub> hubs) {
        browser.soon(() -> assertThat(browser.texts("#hubs td bdi"))
                .isEqualTo(hubs.stream().map(Report.RankedHub::node).toList()));
    }

    private static void awaitNode(String node) {
        browser.soon(() -> assertThat(browser.text("#node h2 bdi")).isEqualTo(node));
    }
}
