package org.spillway.server.startup;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The pages on which a data manager sends and mends data. */
@Tag("system")
@ExtendWith(SharedServer.class)
class DataPagesTest {
    private static Chromium chromium;
    private static Server server;
    private static Http api;

    private final List<String> uncaught = new ArrayList<>();
    private Page page;

    @TempDir
    Path dir;

    @BeforeAll
    static void start(Server shared) {
        chromium = Chromium.launch();
        server = shared;
        api = Http.of(server);
        PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
    }

    @AfterAll
    static void stop() {
        if (chromium != null) {
            chromium.close();
        }
    }

    @BeforeEach
    void openTab() {
        page = chromium.browser().newPage();
        page.onPageError(uncaught::add);
    }

    @AfterEach
    void nothingWasThrown() {
        page.close();
        assertThat(uncaught).isEmpty();
    }

    private void open(String token, String trial, String place) {
        api.send("PUT", "trials/" + trial, UploadTest.PROTOCOL);
        page.navigate(server.uri() + "/#token=" + token);
        assertThat(button("Sign out")).isVisible();
        page.evaluate("place => location.hash = place", "#/" + place);
        if (place.equals("upload")) {
            page.getByLabel("The trial’s id").fill(trial);
            page.getByLabel("The trial’s id").blur();
        }
    }

    private void choose(String name, String text) throws IOException {
        page.getByLabel("File, up to").setInputFiles(Files.writeString(dir.resolve(name), text));
        assertThat(page.getByText("Working…")).hasCount(0);
    }

    private Locator button(String name) {
        return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
    }

    private void press(String name, String expected) {
        button(name).click();
        assertThat(page.locator("main")).containsText(expected);
    }

    private static int members(String trial) {
        return api.json("trials/" + trial + "/report?fresh=true")
                .at("/counts/members")
                .asInt();
    }

    @Test
    void aMendedFileOfTheSameNameKeepsItsChoicesReplacesTheFirstAndIsUndone() throws IOException {
        open(server.token(), "mended", "upload");
        choose("members.csv", UploadSourceTest.members(30, "M").replace("member", "friend"));
        assertThat(page.getByLabel("The member’s outcome")).hasValue("Risk");
        page.getByLabel("The member’s id").selectOption("friend");
        press("Preview", "Members060+60");
        press("Send this file", "members.csv is stored in mended");

        choose("members.csv", UploadSourceTest.members(20, "M").replace("member", "friend"));
        assertThat(page.locator("main")).not().containsText("is stored");
        assertThat(page.getByLabel("The member’s id")).hasValue("friend");
        press("Preview", "Members6040−20");
        page.getByText("Retracted: 60 facts").click();
        Inspection.of(page, "upload");
        press("Send this file, and retract 60 facts", "is stored");
        assertThat(members("mended")).isEqualTo(40);

        press("Undo members.csv", "Members4060+20");
        Inspection.of(page, "undo");
        press("Undo it", "has been taken back");
        assertThat(members("mended")).isEqualTo(60);
    }

    @Test
    void everyProblemIsShownAndCanBeDownloaded() throws IOException {
        open(server.token(), "faulty", "upload");
        choose("m.csv", UploadSourceTest.members(24, "M").replaceAll("young,\\d", "young,high"));
        assertThat(page.getByLabel("The member’s outcome")).hasValue("Risk");
        press("Preview", "48 problems");

        assertThat(page.locator("main")).not().containsText("--");
        Inspection.of(page, "problems");
        assertThat(Files.readAllLines(page.waitForDownload(button("Download the problems")::click)
                        .path()))
                .hasSize(49);
    }

    @Test
    void aLostReplyDoesNotSayThatNothingWasStored() throws IOException {
        open(server.token(), "unanswered", "upload");
        choose("m.csv", UploadTest.FLAT);
        assertThat(page.getByLabel("The member’s outcome")).hasValue("Risk");
        press("Preview", "Nothing has been stored yet");
        page.route("**/files?dry_run=false", Route::abort);

        press("Send this file", "It may already be stored");
        page.unrouteAll();
        press("Send this file", "m.csv is stored");
    }

    @Test
    void aProducerSeesNoCounts() throws IOException {
        open(api.as("producer", null).token(), "counted", "upload");
        choose("n.csv", "ego_id,alter_id\nA,B\n");
        assertThat(page.getByLabel("The file is")).hasValue("nominations");

        press("Preview", "Nominations1");
        assertThat(page.getByLabel("In the trial")).hasCount(0);
    }

    @Test
    void oneDeadLetterIsMendedAndOneDiscardedAndNeitherIsThenOpen() {
        open(server.token(), "lettered", "trials/lettered/letters");
        SharedServer.produce(server, "nominations", "lettered", "E1 names M1".getBytes(UTF_8));
        SharedServer.produce(server, "nominations", "lettered", "a test".getBytes(UTF_8));
        api.json("trials/lettered/report?fresh=true");
        press("Show the letters", "Why it was set aside");
        assertThat(page.locator("textarea").first()).hasValue("E1 names M1");
        Inspection.of(page, "letters");

        page.locator("textarea").first().fill("{\"type\":\"nomination\",\"ego_id\":\"E1\",\"alter_id\":\"M1\"}");
        button("Resend as edited").first().click();
        assertThat(page.locator("main")).containsText("Resent as 1 event");
        button("Discard…").first().click();
        press("Yes, discard it", "Discarded.");
        page.reload();
        press("Show the letters", "No open letters");
    }
}
