package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.deque.html.axecore.results.AxeResults;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Path;
import java.util.List;

/** Checks a page's accessibility and width, and with -Dscreenshots=DIR saves its picture. */
final class Inspection {
    private Inspection() {}

    /** Once light on a desktop, and once dark on a phone. */
    static void of(Page page, String name) {
        for (ColorScheme scheme : List.of(ColorScheme.LIGHT, ColorScheme.DARK)) {
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
            page.setViewportSize(scheme == ColorScheme.LIGHT ? 1280 : 360, 800);
            AxeResults results = new AxeBuilder(page).setLegacyMode(true).analyze();
            assertThat(results.getPasses()).isNotEmpty();
            assertThat(results.getViolations())
                    .filteredOn(rule -> List.of("serious", "critical").contains(rule.getImpact()))
                    .extracting(
                            rule -> rule.getId() + " " + rule.getNodes().get(0).getHtml())
                    .as("%s, %s", name, scheme)
                    .isEmpty();
            assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .as("%s fits the window", name)
                    .isEqualTo(true);
            String folder = System.getProperty("screenshots");
            if (folder != null) {
                page.screenshot(new Page.ScreenshotOptions()
                        .setFullPage(true)
                        .setPath(Path.of(folder, name + "-" + scheme + ".png")));
            }
        }
    }
}
