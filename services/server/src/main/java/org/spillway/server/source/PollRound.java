package org.spillway.server.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.server.submission.ReplacementRule;
import org.spillway.server.submission.SubmissionIntake;
import org.spillway.server.submission.SubmissionUpdate;

/** Brings what is remembered of one source into step with its app. Cut short anywhere, it resumes where it was. */
final class PollRound {
    private static final int DELETIONS_ALWAYS_BELIEVED = 5;

    private final LiveSource source;
    private final AppApi app;
    private final SubmissionMapper mapper;
    private final SubmissionIntake submissions;

    PollRound(LiveSource source, AppApi app, SubmissionIntake submissions) {
        this.source = source;
        this.app = app;
        this.submissions = submissions;
        mapper = new SubmissionMapper(app, source.mapping());
    }

    /**
     * Takes what is new or edited, and retracts what is gone.
     *
     * @param cursor when the last whole round began, or else the first round
     * @return null, or why deletions were held back
     */
    @Nullable
    String run(Instant cursor) {
        // Read before the listing, so that what a webhook brings meanwhile is not taken for deleted.
        Map<String, String> known = new HashMap<>();
        submissions
                .known(source.trial(), source.name())
                .forEach(one -> known.put(one.id(), Objects.requireNonNullElse(one.revision(), "")));
        Map<String, String> listed = app.list();
        Set<String> edited = app.editedSince(cursor);
        Map<String, String> due = new LinkedHashMap<>();
        Set<String> gone = new HashSet<>(known.keySet());
        listed.forEach((appId, mark) -> {
            String id = id(appId);
            gone.remove(id);
            if (edited.contains(appId) || !revision(mark).equals(known.get(id))) {
                due.put(appId, mark);
            }
        });
        take(due);
        if (!gone.isEmpty()) {
            app.list().keySet().forEach(appId -> gone.remove(id(appId)));
        }
        if (gone.size() > mostDeletions(known.size())) {
            return "The app no longer lists " + gone.size() + " of " + known.size()
                    + " submissions. None was retracted,"
                    + " in case the account has lost sight of them. If they were deleted, set most_deletions: "
                    + gone.size() + ".";
        }
        submissions.take(
                source.trial(),
                source.name(),
                gone.stream().map(SubmissionUpdate.Removed::new).toList(),
                ReplacementRule.ALWAYS);
        return null;
    }

    /** Fetches the submissions with these marks. */
    void take(Map<String, String> due) {
        app.fetch(due, page -> {
            List<SubmissionUpdate> arrivals = new ArrayList<>();
            page.forEach((appId, json) -> {
                String mark = due.get(appId);
                if (mark != null) {
                    arrivals.add(mapper.read(appId, json, revision(mark)));
                }
            });
            submissions.take(source.trial(), source.name(), arrivals, ReplacementRule.ALWAYS);
        });
    }

    /** Takes a submission that Kobo has posted, unless a version of it is known. Safe on any thread. */
    SubmissionUpdate takePosted(String appId, JsonNode json) {
        SubmissionUpdate arrival = mapper.read(appId, json, null);
        submissions.take(source.trial(), source.name(), List.of(arrival), ReplacementRule.ONLY_IF_NEW);
        return arrival;
    }

    /** By default a tenth, and never all of several. */
    private int mostDeletions(int known) {
        return Objects.requireNonNullElse(
                source.mostDeletions(),
                Math.max(1, Math.min(known - 1, Math.max(DELETIONS_ALWAYS_BELIEVED, known / 10))));
    }

    private String id(String appId) {
        return SubmissionReader.submissionId(appId, source.mapping());
    }

    /** It covers the address and the mapping too, so that all is read again when either changes. */
    private String revision(String mark) {
        try {
            String all = String.join("\n", mark, source.account().data(), source.mappingText());
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(all.getBytes(UTF_8)), 0, 12);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
