package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A trial from its protocol to its lock, in a real browser, with each step taken by its own role. */
@Tag("system")
class TrialOfficeTest {
    private final List<String> errors = new ArrayList<>();
    private Page page;
    private Server server;
    private Http api;

    @Test
    void aTrialGoesFromItsProtocolToItsLock(@TempDir Path dir) throws IOException {
        try (Chromium chromium = Chromium.launch();
                Server started = Server.start(ServerSettings.embedded(dir.resolve("data"), 0))) {
            server = started;
            api = Http.of(server);
            PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
            page = chromium.browser().newPage();
            page.onPageError(errors::add);
            page.onDialog(dialog -> errors.add("A script opened a dialog"));

            String admin = api.as("admin", null).token();
            writeProtocol(admin);
            String nurse = makeToken("Nurse", "randomizer");
            String statistician = makeToken("Statistician", "statistician");
            OfficeTrial.send(api, "peers", OfficeTrial.enrolments());
            randomize(nurse);
            OfficeTrial.send(api, "peers", OfficeTrial.followUp());
            followPeople(api.as("blinded", "peers").token());
            meet(statistician);
            amend(admin, nurse);
            lock(statistician, dir);
            assertThat(errors).isEmpty();
        }
    }

    private void writeProtocol(String admin) {
        open(admin, "protocol");
        field("Trial").fill("peers");
        press("Open its protocol");
        page.locator("textarea").fill(OfficeTrial.PROTOCOL.replace("blocks", "block"));
        press("Check and preview");
        shows(".gutter .wrong", "6");
        shows(".mistakes", "did you mean");
        Inspection.of(page, "protocol-mistake");
        page.locator("textarea").fill(OfficeTrial.PROTOCOL);
        press("Check and preview");
        press("Create the trial");
        shows("main", "Version 1 is in force.");
    }

    private String makeToken(String name, String role) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Tokens"))
                .click();
        field("Who will hold it").fill(name);
        field("Role").selectOption(role);
        press("Make the token");
        shows("table", name);
        Inspection.of(page, "tokens");
        return page.locator("pre").textContent();
    }

    private void randomize(String nurse) {
        open(nurse, "");
        field("Trial").fill("peers");
        for (String id : List.of("M0a", "E0")) {
            field("Participant id").fill(id);
            press("Randomize…");
            press("Randomize and show the arm");
            shows(
                    "main [role=status]:has(*)",
                    id.equals("E0") ? "In the stratum north" : "is not enrolled as an index");
        }
        shows(
                ".figures",
                Http.parse(OfficeTrial.randomize(api, "peers", "E0").body())
                        .get("arm")
                        .asText());
        Inspection.of(page, "randomize");
        IntStream.range(1, OfficeTrial.INDEXES).forEach(i -> OfficeTrial.randomize(api, "peers", "E" + i));
    }

    private void followPeople(String blinded) {
        open(blinded, "trials/peers");
        shows(".section-safety", "<b>arrest</b>");
        shows(".section-retention", "north");
        Inspection.of(page, "conduct-open");
        open(blinded, "trials/peers/visits?on=" + OfficeTrial.day(41) + "&site=south");
        shows("table", "overdue");
        Inspection.of(page, "visits");
        open(blinded, "trials/peers/participant");
        field("Participant id").fill("E1");
        press("Show the history");
        shows("table", "the arm is hidden");
        assertThat(page.locator("main").textContent())
                .contains("overdose")
                .doesNotContain("treatment", "control", "Show their arm");
        Inspection.of(page, "participant");
    }

    private void meet(String statistician) {
        open(statistician, "trials/peers/meetings");
        field("Name of the meeting").fill("dsmb-1");
        field("Only the data up to").fill(OfficeTrial.day(37));
        field("Take a formal look").check();
        press("Hold the meeting…");
        press("Store the meeting");
        shows("table", "dsmb-1");
        page.locator("select[name=meeting]").selectOption("dsmb-1");
        page.locator("select[name=decision]").selectOption("continue");
        press("Record the decision");
        shows("table", "continue");
    }

    private void amend(String admin, String nurse) {
        open(admin, "protocol?trial=peers");
        press("Open its protocol");
        Locator text = page.locator("textarea");
        text.fill(text.inputValue().replace("min_members: 1", "min_members: 2"));
        press("Check and preview");
        shows(".changes", "design.randomization.min_members: from 1 to 2");
        Inspection.of(page, "protocol-preview");
        press("Amend the protocol");
        shows("table", "min_members");

        open(admin, "tokens");
        page.locator("tr:has-text('Nurse') form button").click();
        press("Revoke the token");
        PlaywrightAssertions.assertThat(page.locator("table")).not().containsText("Nurse");
        assertThat(api.with(nurse).status("GET", "me")).isEqualTo(401);
    }

    private void lock(String statistician, Path dir) throws IOException {
        open(statistician, "trials/peers/meetings");
        Locator card = page.locator(".card:has(h2:text-is('The lock'))");
        card.getByLabel("Reason").fill("The last visit has been made");
        card.getByLabel("Take the last look").check();
        press("Lock the trial…");
        press("Lock and store the final reports");
        shows(".card:has(h2:text-is('The lock'))", "It is locked");
        shows(
                ".hash",
                api.json("trials/peers/meetings?view=closed")
                        .at("/items/1/data_hash")
                        .asText());
        press("Verify and show the arms");
        shows("main", "Verified: 24 places");
        Inspection.of(page, "meetings");

        Path report = dir.resolve("final.html");
        page.waitForDownload(() -> page.locator("tr:has(th:text-is('final')) button:has-text('Closed report')")
                        .click())
                .saveAs(report);
        assertThat(Files.readString(report))
                .isEqualTo(api.get("trials/peers/meetings/final/report?view=closed")
                        .body());
        open(statistician, "trials/peers/closed");
        press("Show results by arm");
        shows(".section-conclusion", "these results are final");
        page.getByText("Show them").click();
        shows(".section-flow", "Withdrew: 0 indexes, 1 member");
        Inspection.of(page, "conduct-closed");
        page.navigate(report.toUri().toString());
        shows("h1", "Peer educators: final report");
        assertThat(page.locator(".arms .stage").all().stream()
                        .map(box -> box.boundingBox().x)
                        .distinct())
                .as("a column of boxes for each arm")
                .hasSize(2);
        Inspection.of(page, "final-report");
    }

    private void open(String token, String place) {
        page.navigate("about:blank");
        page.setViewportSize(1280, 800);
        page.navigate(server.uri() + "/#token=" + token);
        page.getByText("Sign out").waitFor();
        page.evaluate("place => location.hash = place", "#/" + place);
    }

    private Locator field(String label) {
        return page.locator(
                        "main label:has(> span:text-is('" + label + "')), main label.tick:has-text('" + label + "')")
                .first()
                .locator("input, select");
    }

    private void press(String name) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(name).setExact(true))
                .click();
    }

    private void shows(String selector, String text) {
        PlaywrightAssertions.assertThat(page.locator(selector).first()).containsText(text);
    }
}
