package org.spillway.server.submission;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.spillway.trial.event.Times;

/**
 * Each source's last upload, and what its submissions stated before, so that it can be undone. Both are kept among the
 * submissions, under names that no user's source can have, so a backup and an erasure treat them alike.
 */
public final class UploadHistory {
    private static final String LAST = "~uploads";
    private static final String BEFORE = "~undo.";

    /**
     * The last upload to one source.
     *
     * @param canUndo false once it has been undone, or the source has changed in another way
     */
    public record Upload(String id, String source, String file, String uploadedAt, boolean canUndo) {}

    private final StoredSubmissions known;

    UploadHistory(StoredSubmissions known) {
        this.known = known;
    }

    static boolean holds(String source) {
        return source.equals(LAST) || source.startsWith(BEFORE);
    }

    /** Newest first. */
    List<Upload> list() {
        return known.all(LAST).stream()
                .sorted(Comparator.comparing((StoredSubmission last) -> requireNonNull(last.editedAt()))
                        .reversed())
                .map(last -> new Upload(
                        id(last),
                        last.key().id(),
                        requireNonNull(last.problem()),
                        Times.instant(requireNonNull(last.editedAt())).toString(),
                        !last.removed()))
                .toList();
    }

    /** The revision also has a digest of the file, which may show arms and never leaves the server. */
    static String id(StoredSubmission last) {
        return requireNonNull(last.revision()).split(" ", 2)[0];
    }

    private StoredSubmission last(String source) {
        return known.get(new StoredSubmission.Key(LAST, source));
    }

    /** What to store before the upload itself, the upload's own record first. The same file sent again is the same upload. */
    List<StoredSubmission> begin(SubmissionWrites plan, String file, String digest, long now) {
        StoredSubmission last = last(plan.source);
        if (last.removed() || last.revision() == null || !last.revision().endsWith(" " + digest)) {
            last = new StoredSubmission(
                    last.key(), false, now, UUID.randomUUID() + " " + digest, file, List.of(), Map.of(), Map.of());
        }
        List<StoredSubmission> records = new ArrayList<>(List.of(last));
        for (StoredSubmission after : plan.memories) {
            StoredSubmission before = plan.before(after.key());
            StoredSubmission.Key key =
                    new StoredSubmission.Key(BEFORE + plan.source, after.key().id());
            if (!id(last).equals(known.get(key).revision())) {
                records.add(new StoredSubmission(
                        key,
                        before.isBlank() || before.removed(),
                        before.editedAt(),
                        id(last),
                        null,
                        before.facts(),
                        Map.of(),
                        Map.of()));
            }
        }
        return records;
    }

    /** The arrivals that take an upload back. */
    List<SubmissionUpdate> reversal(Upload upload) {
        return known.all(BEFORE + upload.source).stream()
                .filter(before -> upload.id.equals(before.revision()))
                .<SubmissionUpdate>map(before -> before.removed()
                        ? new SubmissionUpdate.Removed(before.key().id())
                        : new SubmissionUpdate.Stated(before.key().id(), before.editedAt(), null, before.facts(), null))
                .toList();
    }

    /** What to store once the source's last upload can no longer be undone. */
    List<StoredSubmission> close(String source) {
        StoredSubmission last = last(source);
        return last.removed() || last.isBlank()
                ? List.of()
                : List.of(new StoredSubmission(
                        last.key(),
                        true,
                        last.editedAt(),
                        last.revision(),
                        last.problem(),
                        List.of(),
                        Map.of(),
                        Map.of()));
    }
}
