package org.spillway.cli.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.server.monitor.Overruled;
import org.spillway.server.submission.SubmissionResult;

/** What {@code send} did with a source, or would do. A flat file has no submissions. */
record ExportSendResult(
        String trial,
        String source,
        boolean dryRun,
        SubmissionResult.@Nullable Counts submissions,
        Map<String, SubmissionResult.OfType> facts,
        @Nullable List<Overruled> overruled) {
    String text() {
        StringBuilder text = new StringBuilder(
                "Trial " + trial + ", source " + source + (dryRun ? " (a dry run: nothing was stored)" : "") + ".\n");
        if (submissions != null) {
            text.append(String.format(
                    Locale.ROOT,
                    "Submissions: %,d new, %,d changed, %,d unchanged, %,d removed%s.\n",
                    submissions.added(),
                    submissions.changed(),
                    submissions.unchanged(),
                    submissions.removed(),
                    submissions.older() == 0
                            ? ""
                            : String.format(
                                    Locale.ROOT, ", %,d passed over as older than the server's", submissions.older())));
        }
        facts.forEach((type, counts) -> text.append(String.format(
                Locale.ROOT,
                "  %-12s %,d added, %s%,d retracted%s\n",
                type + ":",
                counts.added(),
                counts.changed() == null ? "" : String.format(Locale.ROOT, "%,d changed, ", counts.changed()),
                counts.retracted(),
                counts.changed() == null ? " (a changed arm is taken, but never counted here)" : "")));
        return text + SendResult.listed(overruled).strip();
    }
}
