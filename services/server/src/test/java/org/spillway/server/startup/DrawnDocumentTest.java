package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.reporting.compose.ModelSections;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.html.HtmlRenderer;
import org.spillway.reporting.text.SampledFits;
import org.spillway.simulation.rendering.MonitoredTrial;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** The dashboard shows a document's own words and numbers. OneConclusionTest holds the other renderings to the same. */
@Tag("system")
@ExtendWith(SharedServer.class)
class DrawnDocumentTest {
    private static final String DRAW = """
            async json => {
              const { render } = await import('/dashboard/lib/preact.js');
              const { drawSection } = await import('/dashboard/document/sections.js');
              const place = document.body.appendChild(document.createElement('article'));
              render(JSON.parse(json).sections.filter(({ part }) => part !== 'data').map(one => drawSection(one)), place);
              place.querySelectorAll('details').forEach(part => part.open = true);
              await new Promise(resume => setTimeout(resume, 200));
              const text = place.innerText;
              render(null, place);
              return text;
            }""";

    private static Chromium chromium;
    private static Page page;

    @BeforeAll
    static void open(Server server) {
        chromium = Chromium.launch();
        page = chromium.browser().newPage();
        page.navigate(server.uri().resolve("/").toString());
    }

    @AfterAll
    static void close() {
        if (chromium != null) {
            chromium.close();
        }
    }

    private static String drawn(String document) {
        return (String) page.evaluate(DRAW, document);
    }

    @Test
    void messyTrialsAreDrawnWithTheirConclusionAndEveryRoundedNumber() {
        for (int seed = 0; seed < 24; seed++) {
            TrialDocument document =
                    MonitoredTrial.messy(seed).document(seed % 6 == 5 ? View.OPEN : View.CLOSED, seed % 2 == 0);

            assertThat(drawn(Json.compact(document.content())))
                    .containsSubsequence(MonitoredTrial.wordsAndNumbers(document))
                    .doesNotContain("undefined", "null", "NaN", "could not be drawn");
        }
    }

    @Test
    void inPrintTheSummaryIsOnePageAndTheBodyOfFourAnalysesAtMostEight() {
        MonitoredTrial trial = MonitoredTrial.messy(4)
                .amend(ProtocolWriter.yaml(new MessyTrial("t", 4, 40).protocol(Design.Overlap.EXCLUDE)));
        for (View view : View.values()) {
            try (Page print = chromium.browser().newPage()) {
                print.setContent(new HtmlRenderer(trial.document(view, true)).html());

                assertThat(pagesWithout(print, ".appendix")).isBetween(2L, 8L);
                assertThat(pagesWithout(print, "main > section")).isOne();
            }
        }
    }

    private static long pagesWithout(Page print, String selector) {
        print.locator(selector).evaluateAll("all => all.forEach(one => one.remove())");
        return Pattern.compile("/Type /Page\\b")
                .matcher(new String(print.pdf(), StandardCharsets.ISO_8859_1))
                .results()
                .count();
    }

    @Test
    void aFitShowsEveryPartAndThatItHasNotConverged() {
        assertThat(drawn(Json.compact(ModelSections.document(SampledFits.credible(false)))))
                .contains(
                        "Do not rely",
                        "95% credible intervals",
                        "R-hat is 1.310",
                        "by stratum",
                        SampledFits.MARKUP + " (400 units)");
    }

    @Test
    void aSectionThatCannotBeDrawnSaysSoAndLeavesTheRest() {
        assertThat(drawn("""
                {"sections": [{"id": "a", "title": "A", "blocks": [{"type": "new"}]},
                  {"id": "b", "title": "B", "blocks": [{"type": "paragraph", "text": "still here"}]}]}""")).contains("could not be drawn", "still here");
    }
}
