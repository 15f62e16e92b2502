package org.spillway.server.startup;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.embedded.EmbeddedBroker;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;

/** No form can freeze the dashboard, and no page looks current when it is not. */
@Tag("system")
class CarelessUserTest {
    private static final List<String> TYPED = List.of("", " ", "abc", "-1", "0", "1e999", "0,1, 0,2", "<b>%'\"\\/?#");
    private static final String FIELDS =
            "main :is(input:not([type=file], [type=checkbox], [type=range], [readonly]), textarea):visible";

    private static Chromium chromium;
    private static EmbeddedBroker broker;
    private static EmbeddedRegistry registry;
    private static Server server;
    private static Path dir;

    private final List<String> uncaught = new ArrayList<>();
    private Page page;

    @BeforeAll
    static void startOnAnOutsideKafka(@TempDir Path folder) throws IOException {
        dir = folder;
        chromium = Chromium.launch();
        broker = EmbeddedBroker.start(dir.resolve("kafka"), 0);
        registry = EmbeddedRegistry.start(Files.createDirectory(dir.resolve("registry")), 0);
        ServerSettings.Kafka kafka = new ServerSettings.External(broker.bootstrapServers(), Map.of(), registry.uri());
        server = Server.start(
                new ServerSettings(dir.resolve("data"), ServerSettings.LOOPBACK, 0, "secret", kafka, "spillway", 1));
        MidCourseTrial.send(Http.of(server), "step");
        PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    }

    @AfterAll
    static void stop() {
        if (chromium != null) {
            chromium.close();
            server.close();
            registry.close();
            broker.close();
        }
    }

    @BeforeEach
    void openTab() {
        page = chromium.browser().newPage();
        page.onPageError(uncaught::add);
        page.navigate(server.uri() + "/#token=secret&trial=step");
        assertThat(page.locator(".pulse")).hasText("Live");
    }

    @AfterEach
    void nothingWasThrown() {
        page.close();
        assertThat(uncaught).isEmpty();
    }

    private void go(String place, String expected) {
        page.evaluate("place => location.hash = place", "#/" + place);
        assertThat(page.locator("main")).containsText(expected);
    }

    /** Each field gets its own value back afterwards, and each list goes through all its choices. */
    private void mistypeEverything(Runnable submit) {
        assertThat(page.locator(FIELDS).first()).isVisible();
        for (int i = 0; i < page.locator(FIELDS).count(); i++) {
            Locator field = page.locator(FIELDS).nth(i);
            String before = field.inputValue();
            for (String typed : TYPED) {
                field.fill(typed);
                submitAndWait(submit);
            }
            field.fill(before);
        }
        page.locator("main input[type=range]")
                .all()
                .forEach(slider -> List.of("Home", "End").forEach(key -> submitAndWait(() -> slider.press(key))));
        for (int i = 0; i < page.locator("main select").count(); i++) {
            Locator list = page.locator("main select").nth(i);
            String before = list.inputValue();
            for (int choice = 0; choice < list.locator("option").count(); choice++) {
                list.selectOption(new SelectOption().setIndex(choice));
                submitAndWait(submit);
            }
            list.selectOption(before);
        }
    }

    private void submitAndWait(Runnable submit) {
        submit.run();
        assertThat(page.locator("[aria-busy=true], .loading, .note:text-is('Working…')"))
                .hasCount(0);
        assertThat(page.locator("main").innerText()).doesNotContain("could not be drawn", "undefined", "NaN");
    }

    private Runnable press(String name) {
        return () -> page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name))
                .first()
                .click(new Locator.ClickOptions().setForce(true));
    }

    @Test
    void everyFieldOfEveryFormIsEmptiedAndMistyped() throws IOException {
        go("design", "Egonetworks needed");
        mistypeEverything(() -> {});
        go("audit", "Detail");
        mistypeEverything(press("Filter"));
        go("upload", "Choose a file");
        Http.of(server).send("PUT", "trials/uploaded", UploadTest.PROTOCOL);
        page.getByLabel("The trial’s id").fill("uploaded");
        page.getByLabel("File, up to").setInputFiles(Files.writeString(dir.resolve("members.csv"), UploadTest.FLAT));
        assertThat(page.getByLabel("The member’s outcome")).hasValue("Risk");
        page.locator("main summary").all().forEach(Locator::click);
        mistypeEverything(press("Preview"));
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.bootstrapServers()),
                new StringSerializer(),
                new StringSerializer())) {
            producer.send(new ProducerRecord<>("spillway.nominations", "step", "unreadable"));
        }
        Http.of(server).json("trials/step/report?fresh=true");
        go("trials/step/letters", "may unblind you");
        press("Show the letters").run();
        mistypeEverything(press("Resend as edited"));
        press("Sign out").run();
        for (String typed : TYPED) {
            page.getByLabel("Token").fill(typed);
            press("Sign in").run();
            assertThat(page.getByLabel("Token")).isVisible();
            page.waitForTimeout(150);
        }
    }

    @Test
    void aFindingFollowsACorrectionThatKeepsItsCountAndNamesNoTreatedMember() {
        Http api = Http.of(server);
        List<String> asked = new ArrayList<>();
        page.onRequest(request -> asked.add(request.url()));
        api.send("PUT", "trials/found", "analyses: [{name: a, outcome: y}]");
        api.post(
                "found",
                List.of(
                        new Event.Outcome("first", "y", "", 1.0, 1),
                        new Event.Enrollment("E", Role.INDEX, Map.of(), 1),
                        new Event.Nomination("E", "M", false, 1),
                        new Event.Assignment("M", Arm.TREATMENT, null, 1)));
        api.json("trials/found/report?fresh=true");
        go("trials/found", "Orphan outcome");
        page.getByText("Orphan outcome: the ids").click();
        assertThat(page.locator(".ids")).hasText("first");

        api.post(
                "found",
                List.of(new Event.Outcome("first", "y", "", null, 2), new Event.Outcome("second", "y", "", 1.0, 2)));

        assertThat(page.locator(".ids")).hasText("second");
        assertThat(page.locator(".findings")).containsText("only the closed view lists them");
        assertThat(asked).noneMatch(address -> address.contains("member_treated"));
    }

    @Test
    void theDesignPageReadsNumbersAsPeopleWriteThemAndKeepsThemOnBack() {
        go("design", "Egonetworks needed");
        page.getByLabel("Spillover in each subgroup").fill("0,1, 0,2, 0,5");
        assertThat(page.locator(".caution").last()).containsText("decimal");
        page.getByLabel("Spillover in each subgroup").fill("0.1, 0.2, 0.5");
        page.locator("form").getByLabel("Egonetworks").fill("1,500");
        assertThat(page.locator("main")).containsText("Power with 1,500 egonetworks");

        go("audit", "Detail");
        page.goBack();
        assertThat(page.locator("main")).containsText("Power with 1,500 egonetworks");
    }

    @Test
    void everyPageSaysStaleWhileKafkaIsAwayAndTheServerIsUp() {
        int port = Integer.parseInt(broker.bootstrapServers().replaceFirst(".*:", ""));
        broker.close();
        try {
            assertThat(page.locator(".pulse")).hasText("Stale");
            assertThat(Http.of(server).status("GET", "/health/live")).isEqualTo(200);
            for (String place : List.of("trials", "audit")) {
                go(place, "Stale: what is shown may be out of date");
            }
        } finally {
            broker = EmbeddedBroker.start(dir.resolve("kafka"), port);
        }
        go("trials/step", "Indexes enrolled");
        assertThat(page.locator(".pulse")).hasText("Live");
    }

    @Test
    void theListOfTrialsSaysStaleWhileTheServerHangs() {
        go("trials", "The trial has enrolled");
        page.route("**/*", unanswered -> {});

        assertThat(page.locator(".stale").first()).containsText("does not answer");
    }
}
