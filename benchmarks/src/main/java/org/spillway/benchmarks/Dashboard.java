package org.spillway.benchmarks;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;

/** How soon the dashboard draws a trial with a long past, and whether a stalled stream holds the others up. */
public final class Dashboard {
    private static final int LOADS = 7;

    private Dashboard() {}

    public static void main(String[] args) throws IOException {
        try (Server server = Server.start(ServerSettings.embedded(Path.of(args[0]), 0));
                PastReports past = new PastReports(server)) {
            draw(server, past.written());
            Streams.measure(server, past);
        }
    }

    private static void draw(Server server, long reports) {
        Map<String, String> environment = Map.of(
                "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                "1",
                "PLAYWRIGHT_NODEJS_PATH",
                onPath("node").toString());
        try (Playwright driver = Playwright.create(new Playwright.CreateOptions().setEnv(environment))) {
            Browser browser = driver.chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(onPath("chromium", "chromium-browser", "google-chrome")));
            Timings open = new Timings();
            Timings closed = new Timings();
            for (int i = 0; i < LOADS; i++) {
                // Each page has a context of its own, so nothing is cached.
                try (Page page = browser.newPage()) {
                    long start = System.nanoTime();
                    page.navigate(server.uri() + "/#token=" + server.token() + "&trial=" + PastReports.TRIAL);
                    awaitLongLine(page, "svg[aria-label^='Egonetworks needed'] path.main");
                    open.since(start);
                    page.getByText("Closed view").click();
                    page.locator(".unblind").focus();
                    start = System.nanoTime();
                    page.keyboard().press("Enter");
                    awaitLongLine(page, "path.band");
                    closed.since(start);
                }
            }
            System.out.printf(
                    Locale.ROOT,
                    "%,d past reports, %d loads with an empty cache, until the plot of the past is drawn:%n"
                            + "  open view, from the link:    median %.0f ms, slowest %.0f ms%n"
                            + "  closed view, from the click: median %.0f ms, slowest %.0f ms%n",
                    reports,
                    LOADS,
                    open.median(),
                    open.quantile(1),
                    closed.median(),
                    closed.quantile(1));
        }
    }

    private static void awaitLongLine(Page page, String selector) {
        page.waitForFunction(
                "line => document.querySelector(line)?.getAttribute('d').split('L').length > 40", selector);
    }

    private static Path onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("This benchmark needs " + names[0] + " on the PATH."));
    }
}
