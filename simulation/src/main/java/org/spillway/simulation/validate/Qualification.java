package org.spillway.simulation.validate;

import java.util.ArrayList;
import java.util.List;
import org.spillway.simulation.study.StudyResult;
import org.spillway.trial.format.NumberFormats;

/**
 * The report on a validation. It holds nothing from the clock, so the same command makes it again.
 *
 * @param command the command that makes this report again
 * @param passed whether everything that was run passed
 * @param qualifies whether, besides, everything was run, and with enough trials
 */
public record Qualification(
        String version,
        String java,
        String os,
        long seed,
        int trials,
        String command,
        boolean passed,
        boolean qualifies,
        String verdict,
        List<ReferenceCase.Verdict> cases,
        List<StudyResult> studies) {
    /** The fewest trials of each study that qualify an installation. */
    public static final int TRIALS = 2000;

    /** A verdict in words, given the names of the checks that failed. */
    static String verdict(List<String> failed, int run, int all, int trials) {
        List<String> reasons = new ArrayList<>();
        if (!failed.isEmpty()) {
            reasons.add(failed.size() + " of " + NumberFormats.count(run, "check") + " failed ("
                    + String.join(", ", failed) + ")");
        }
        if (run < all) {
            reasons.add("only " + run + " of the " + all + " checks " + (run == 1 ? "was" : "were") + " run");
        }
        if (trials < TRIALS) {
            reasons.add(
                    "a study needs " + NumberFormats.count(TRIALS) + " trials, and had " + NumberFormats.count(trials));
        }
        if (reasons.isEmpty()) {
            return "All " + all + " checks passed. This installation qualifies.";
        }
        return (failed.isEmpty() ? "Nothing failed, but this" : "This") + " run does not qualify: "
                + String.join("; ", reasons) + ".";
    }
}
