package org.spillway.server.startup;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.reporting.text.SampledFits;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelOutcome;
import org.spillway.trial.report.Report;

/** The dashboard's card for a sampler's fit, in a real browser. */
@Tag("system")
@ExtendWith(SharedServer.class)
class ModelCardTest {
    private static final String SHOW = """
            async json => {
              const { render } = await import('/dashboard/lib/preact.js');
              const { modelCard } = await import('/dashboard/closed/models.js');
              const place = document.body.appendChild(document.createElement('article'));
              render(modelCard(JSON.parse(json)), place);
              place.querySelectorAll('details').forEach(part => part.open = true);
            }""";

    @Test
    void showsEveryPartAndThatTheFitHasNotConverged(Server server) {
        try (Chromium chromium = Chromium.launch()) {
            Page page = chromium.browser().newPage();
            page.navigate(server.uri().resolve("/").toString());
            page.evaluate(
                    SHOW,
                    Json.compact(ClosedReport.ModelResult.of(
                            "m",
                            "doi",
                            Report.OK,
                            new ModelOutcome(
                                    "t", "m", "", new Report.AsOf(9L, null, 1), SampledFits.credible(false), null))));

            assertThat(page.locator("article table"))
                    .hasCount(5, new LocatorAssertions.HasCountOptions().setTimeout(30_000));
            assertThat(page.locator("article").textContent())
                    .contains(
                            "m (doi, not converged)",
                            "Do not rely",
                            "95% credible interval",
                            "R-hat is 1.310",
                            "by stratum",
                            SampledFits.MARKUP + " (400)")
                    .doesNotContain("undefined", "null", "NaN");
        }
    }
}
