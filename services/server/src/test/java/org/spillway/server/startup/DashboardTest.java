package org.spillway.server.startup;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard in a real browser. With -Dscreenshots=DIR, it also saves a picture of each page. */
@Tag("system")
class DashboardTest {
    private static final String[] CLOSED_DATA = {
        "\"view\":\"closed\"", "\"estimate\":", "Treatment", "Spillover", "\"anytime_effect\""
    };

    private static Chromium chromium;
    private static Server server;
    private static Http api;

    private final List<String> errors = new ArrayList<>();
    /** What a test provokes on purpose. The console may say so only after the page has. */
    private final List<String> provoked = new ArrayList<>();

    private RecordingProxy line;
    private Page page;

    @BeforeAll
    static void start(@TempDir Path dir) {
        chromium = Chromium.launch();
        server = Server.start(ServerSettings.embedded(dir, 0));
        api = Http.of(server);
        MidCourseTrial.send(api, "step");
        api.send("PUT", "trials/empty", "analyses: [{name: primary, outcome: y}]");
        PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
    }

    @AfterAll
    static void stop() {
        if (chromium != null) {
            chromium.close();
            server.close();
        }
    }

    @BeforeEach
    void openTab() throws IOException {
        line = new RecordingProxy(server.uri());
        page = chromium.browser().newPage();
        page.onPageError(errors::add);
        page.onDialog(dialog -> errors.add("A script opened a dialog"));
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(line.address()) && !request.url().startsWith("blob:")) {
                errors.add("An outside request: " + request.url());
            }
        });
    }

    @AfterEach
    void theConsoleHasNoErrors() throws IOException {
        page.close();
        line.close();
        assertThat(errors)
                .filteredOn(error -> provoked.stream().noneMatch(error::contains))
                .isEmpty();
    }

    @Test
    void aNumberChangesAfterAnEventAndTheReaderKeepsTheirPlace() {
        signIn(server.token(), "step");
        Locator finding = page.locator(".findings summary:has-text('Overlap')");
        finding.press("Enter");
        String concerned = api.json("trials/step/findings?kind=overlap")
                .at("/items/0/participant_id")
                .asText();
        assertThat(page.locator(".ids")).containsText(concerned);
        String before = indexes().textContent();
        Object top = finding.evaluate("summary => Math.round(summary.getBoundingClientRect().top)");

        String after = MidCourseTrial.enrol(api, "step", "one-more");

        assertThat(after).isNotEqualTo(before);
        assertThat(indexes()).hasText(after);
        assertThat(finding).isFocused();
        assertThat(page.locator(".ids")).isVisible();
        assertThat(finding.evaluate("summary => Math.round(summary.getBoundingClientRect().top)"))
                .isEqualTo(top);
    }

    @Test
    void theTokenLeavesTheAddressAndTravelsOnlyAsAHeader() {
        signIn(server.token(), "step");
        page.reload();

        assertThat(indexes()).isVisible();
        assertThat(page.url()).endsWith("/#/trials/step");
        assertThat(line.requests().lines().filter(sent -> sent.contains(server.token())))
                .isNotEmpty()
                .allMatch(sent -> sent.toLowerCase(Locale.ROOT).startsWith("authorization: bearer "));
    }

    @Test
    void aBlindedUsersBrowserNeverReceivesClosedData() {
        signIn(MidCourseTrial.token(api, "blinded", "step").get("token").asText(), "step");
        assertThat(indexes()).hasText(MidCourseTrial.enrol(api, "step", "seen-blind"));
        Download report = page.waitForDownload(button("Download the open board report")::click);
        assertThat(report.path()).content().contains("step");
        assertThat(report.suggestedFilename()).matches("step-open-\\d+\\.html");
        assertThat(page.getByText("Closed view")).hasCount(0);
        go("trials/step/closed", "must stay blind");
        go("trials", "of the 600 planned");
        go("audit", "may not read the audit trail");

        assertThat(line.answers()).contains("event: document", "event: point").doesNotContain(CLOSED_DATA);
    }

    @Test
    void evenAStatisticianGetsClosedDataOnlyAfterAskingForThem() {
        signIn(MidCourseTrial.token(api, "statistician", "step").get("token").asText(), "step");
        assertThat(indexes()).isVisible();
        go("trials/step/closed", "will unblind you");
        assertThat(line.answers()).doesNotContain(CLOSED_DATA);

        button("Show results by arm").click();

        assertThat(page.locator(".lead")).containsText("Look 1 crossed the boundary for benefit");
        assertThat(page.getByText("Anytime effect").first()).isVisible();
        assertThat(line.answers()).contains(CLOSED_DATA);
        JsonNode overall = api.json("trials/step/report?view=closed").at("/analyses/0/overall");
        assertThat(page.locator(".anytime .total")).containsText(range(overall.get("anytime")));
        assertThat(page.locator(".section-fixed-1 tr.total"))
                .containsText("%.3f".formatted(overall.get("lower").asDouble()));
        page.reload();
        assertThat(button("Show results by arm")).isVisible();
    }

    @Test
    void aSubgroupNamedLikeMarkupStaysText() {
        signIn(server.token(), "step");
        assertThat(page.locator(".section-sizes-1").getByText(MidCourseTrial.MARKUP))
                .isVisible();
        assertThat(page.locator("main img")).hasCount(0);
        unblind();
        page.getByLabel("Show").first().selectOption(MidCourseTrial.MARKUP);

        assertThat(page.locator(".anytime .out")).containsText(MidCourseTrial.MARKUP);

        assertThat(page.locator(".section-alerts tr:has-text('Subgroup dropped')")
                        .getByText(MidCourseTrial.MARKUP))
                .isVisible();
        assertThat(page.locator("main img")).hasCount(0);
    }

    @Test
    void aLookIsTakenOnlyOnceItIsConfirmed() {
        signIn(server.token(), "step");
        unblind();
        int taken = api.json("trials/step/looks").get("items").size();
        button("Take a look").click();
        assertThat(page.getByRole(AriaRole.DIALOG))
                .containsText(Pattern.compile(
                        "would test analysis primary.*% of the planned size.*data cut.*cannot be undone"));
        page.keyboard().press("Enter");
        assertThat(page.getByRole(AriaRole.DIALOG)).isHidden();
        assertThat(line.requests()).doesNotContain("POST ");

        button("Take a look").click();
        button("Spend alpha").click();

        assertThat(page.getByLabel("Formal looks").locator("tbody tr:not(.group)"))
                .hasCount(taken + 1);
        button("Take a look").click();
        button("Spend alpha").click();
        assertThat(page.getByText("there is no alpha to spend")).isVisible();
        provoked.add("409");

        go("audit?actor=OWNER&action=look_taken", "manual");
        assertThat(page.locator("tbody tr")).hasText(Pattern.compile("owner.*Look taken"));
        go("audit?action=look_refused", "no alpha spent");
    }

    @Test
    void aLostConnectionIsMarkedStaleAndMendsItself() throws IOException {
        signIn(server.token(), "step");
        assertThat(indexes()).isVisible();

        line.cut();
        assertThat(page.locator(".stale").first()).containsText("may be out of date");
        String missed = MidCourseTrial.enrol(api, "step", "while-away");
        line.mend();

        assertThat(indexes()).hasText(missed);
        assertThat(page.locator(".stale")).hasCount(0);
        provoked.add("net::ERR_");
    }

    @Test
    void revokingATokenClearsTheScreen() {
        JsonNode token = MidCourseTrial.token(api, "statistician", "step");
        signIn(token.get("token").asText(), "step");
        unblind();

        api.send("DELETE", "tokens/" + token.get("id").asText(), "");

        assertThat(page.getByRole(AriaRole.ALERT)).containsText("revoked");
        assertThat(page.locator(".lead")).hasCount(0);
        provoked.add("401");
    }

    @Test
    void thePowerCurvesMoveWithTheInputs() {
        signIn(server.token(), "");
        go("design", "Egonetworks needed");
        Locator curve = page.locator("path.exclude");
        String before = curve.getAttribute("d");

        page.getByLabel("Spillover in each subgroup").fill("0, 0.1, 0.9");

        assertThat(curve).not().hasAttribute("d", before);
        int needed = api.json("power?effects=0,0.1,0.9&sizes=2,3,4,5&icc=0.15&loss=0.1&power=0.8")
                .at("/egonetworks_needed/exclude")
                .asInt();
        assertThat(page.locator(".section-needed tr:has-text('exclude') td").last())
                .hasText(Integer.toString(needed));
        page.getByLabel("SD of the outcome").fill("wide");
        assertThat(page.locator(".caution").first()).containsText(Pattern.compile("sd is .wide."));
        provoked.add("400");
    }

    @Test
    void everyPageIsAccessibleInLightAndDarkAndFitsAPhone() {
        page.navigate(line.address());
        Inspection.of(page, "sign-in");
        page.getByLabel("Token").fill(server.token());
        page.keyboard().press("Enter");
        assertThat(page.locator(".trial").first()).isVisible();
        Inspection.of(page, "trials");
        go("trials/empty", "No index has been enrolled yet");
        Inspection.of(page, "waiting");
        go("trials/step", "Shared member");
        Inspection.of(page, "open");
        go("trials/step/closed", "will unblind you");
        Inspection.of(page, "gate");
        button("Show results by arm").click();
        assertThat(page.locator("path.band")).isVisible();
        Inspection.of(page, "closed");
        page.getByLabel("Analysis").first().selectOption("later");
        page.reload();
        button("Show results by arm").click();
        assertThat(page.locator(".section-analysis-3")).containsText("Nothing can be concluded yet");
        go("design", "Egonetworks needed");
        assertThat(page.locator("path.exclude")).isVisible();
        Inspection.of(page, "design");
        go("audit", "Detail");
        Inspection.of(page, "audit");
    }

    private static String range(JsonNode bounds) {
        return String.format(
                Locale.ROOT,
                "(%.3f to %.3f)",
                bounds.get("lower").asDouble(),
                bounds.get("upper").asDouble());
    }

    private void signIn(String token, String trial) {
        page.navigate(line.address() + "#token=" + token + "&trial=" + trial);
    }

    private void go(String place, String expected) {
        page.evaluate("place => location.hash = place", "#/" + place);
        assertThat(page.locator("main")).containsText(expected);
    }

    private void unblind() {
        page.getByText("Closed view").click();
        button("Show results by arm").click();
        assertThat(page.locator("path.band")).isVisible();
    }

    private Locator button(String name) {
        return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
    }

    private Locator indexes() {
        return page.locator(".figures .value").first();
    }
}
