package org.spillway.trial.version;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The numbers by which a stored trial tells that the code has changed. CONTRIBUTING.md says when to raise each. */
public final class Versions {
    public static final String RELEASE = release();

    private Versions() {}

    /** Of the rules from facts to totals, counts and findings. A trial that was stored under another is rebuilt. */
    public static int fold() {
        return 3;
    }

    /** The oldest fold whose stored facts hold all that today's needs. An older one's are filled in from the ledger. */
    public static int oldestWholeFacts() {
        return 3;
    }

    /** Of everything between the events and a reported number, the fold included. docs/methods.md lists them. */
    public static int methods() {
        return 3;
    }

    /** Differs between any two builds whose reports on one data cut can differ. */
    public static String all() {
        return RELEASE + ", fold " + fold() + ", methods " + methods();
    }

    private static String release() {
        try (InputStream in = requireNonNull(Versions.class.getResourceAsStream("release.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
