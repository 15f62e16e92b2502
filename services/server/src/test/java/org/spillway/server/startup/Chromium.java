package org.spillway.server.startup;

import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The Chromium on the PATH, driven through the Node on the PATH. Nothing is downloaded. */
record Chromium(Playwright driver, Browser browser) implements AutoCloseable {

    /** Skips the tests if either is missing. */
    static Chromium launch() {
        Path chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Playwright driver = Playwright.create(new Playwright.CreateOptions()
                .setEnv(Map.of(
                        "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                        "1",
                        "PLAYWRIGHT_NODEJS_PATH",
                        onPath("node").toString())));
        return new Chromium(
                driver, driver.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium)));
    }

    static Path onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> {
                    String message = "Tests of the dashboard are skipped, because " + names[0] + " is not on the PATH.";
                    System.err.println(message);
                    return abort(message);
                });
    }

    @Override
    public void close() {
        driver.close();
    }
}
