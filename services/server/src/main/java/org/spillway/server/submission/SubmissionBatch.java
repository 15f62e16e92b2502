package org.spillway.server.submission;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * Submissions of an export, mapped by their sender.
 *
 * @param keep null, or the ids of the export's other submissions: any of the source that is neither here nor among
 *     those is removed
 * @param assumed true if the source's name is only that of a file, which may have been renamed
 * @param mostRetractions that a person has agreed to, or null
 */
public record SubmissionBatch(
        String source,
        List<SubmissionUpdate.Stated> submissions,
        @Nullable Set<String> keep,
        boolean assumed,
        @Nullable Long mostRetractions) {
    /** A source's name stands in addresses, keys and metrics. */
    public static String sourceName(String text) {
        if (!text.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}")) {
            throw new InputException("the source's name is " + Spelling.quote(text)
                    + "; expected up to 64 letters, digits, dots, hyphens or underscores");
        }
        return text;
    }

    /** The source is the one that it is kept under. */
    List<SubmissionUpdate> arrivals(StoredSubmissions known, String source) {
        List<SubmissionUpdate> arrivals = new ArrayList<>(submissions);
        if (keep != null) {
            Set<String> kept = new HashSet<>(keep);
            submissions.forEach(submission -> kept.add(submission.id()));
            known.present(source).stream()
                    .map(SubmissionIntake.Known::id)
                    .filter(id -> !kept.contains(id))
                    .forEach(id -> arrivals.add(new SubmissionUpdate.Removed(id)));
        }
        return arrivals;
    }
}
