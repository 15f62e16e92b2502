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
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.server.submission.ReplacementRule;
import org.spillway.server.submission.RetractionLimit;
import org.spillway.server.submission.SubmissionIntake;
import org.spillway.server.submission.SubmissionUpdate;
import org.spillway.trial.format.NumberFormats;

/** Brings what is remembered of one source into step with its app. Cut short anywhere, it resumes where it was. */
final class PollRound {
    private static final int DELETIONS_ALWAYS_BELIEVED = 5;
    private static final int FEWEST_TO_JUDGE = 3;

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
     * @return null, or what keeps the round from being a success
     */
    @Nullable
    String run(Instant cursor) {
        // Read before the listing, so that what a webhook brings meanwhile is not taken for deleted.
        Map<String, String> known = new HashMap<>();
        submissions
                .known(source.trial(), source.name())
                .forEach(one -> known.put(one.id(), Objects.requireNonNullElse(one.revision(), "")));
        app.form()
                .require(
                        source.mapping(),
                        "If it has been renamed, name both in the mapping, each with optional: true.");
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
        Set<String> unserved = new HashSet<>(due.keySet());
        List<SubmissionUpdate> retracting = fetch(due, unserved::remove);
        if (!gone.isEmpty() || !unserved.isEmpty()) {
            Set<String> still = app.list().keySet();
            still.forEach(appId -> gone.remove(id(appId)));
            unserved.retainAll(still);
        }
        if (!unserved.isEmpty()) {
            return "The app lists " + NumberFormats.count(unserved.size(), "submission")
                    + " that it does not give when asked. Nothing was retracted. A token that exports de-identified data hashes the ids: use one with full rights, and hash_ids.";
        }
        if (gone.size() > mostDeletions(known.size())) {
            retract(retracting, Set.of());
            return "The app no longer lists " + gone.size() + " of " + known.size()
                    + " submissions. None was retracted,"
                    + " in case the account has lost sight of them. If they were deleted, set most_deletions: "
                    + gone.size() + ".";
        }
        return Optional.ofNullable(retract(retracting, gone)).orElseGet(this::withoutFacts);
    }

    /** Fetches the submissions with these marks. It throws {@link SourceException} if their retractions were held back. */
    void take(Map<String, String> due) {
        String held = retract(fetch(due, served -> {}), Set.of());
        if (held != null) {
            throw new SourceException(held);
        }
    }

    /** Takes those that retract nothing, and gives the others, which are weighed together once all are known. */
    private List<SubmissionUpdate> fetch(Map<String, String> due, Consumer<String> served) {
        List<SubmissionUpdate> retracting = new ArrayList<>();
        app.fetch(due, page -> {
            List<SubmissionUpdate> arrivals = new ArrayList<>();
            page.forEach((appId, json) -> {
                String mark = due.get(appId);
                if (mark != null) {
                    served.accept(appId);
                    arrivals.add(read(appId, json, revision(mark)));
                }
            });
            List<SubmissionUpdate> losing = submissions.retracting(source.trial(), source.name(), arrivals);
            retracting.addAll(losing);
            arrivals.removeAll(Set.copyOf(losing));
            submissions.take(source.trial(), source.name(), arrivals, ReplacementRule.ALWAYS);
        });
        return retracting;
    }

    /** A question that a submission's version of the form lacks is no answer that was removed. A rejected one states nothing. */
    private SubmissionUpdate read(String appId, JsonNode json, String revision) {
        SubmissionUpdate arrival = mapper.read(appId, json, revision);
        return arrival instanceof SubmissionUpdate.Stated stated
                        && !app.isRejected(json)
                        && !app.formOf(json).covers(source.mapping())
                ? stated.asPartial(true)
                : arrival;
    }

    /** Null, or why nothing was retracted. Deletions that a person has allowed for are not counted. */
    private @Nullable String retract(List<SubmissionUpdate> edited, Set<String> gone) {
        List<SubmissionUpdate> arrivals = new ArrayList<>(edited);
        List<SubmissionUpdate.Removed> removed =
                gone.stream().map(SubmissionUpdate.Removed::new).toList();
        if (source.mostDeletions() == null) {
            arrivals.addAll(removed);
        } else {
            submissions.take(source.trial(), source.name(), removed, ReplacementRule.ALWAYS);
        }
        try {
            submissions.take(source.trial(), source.name(), arrivals, ReplacementRule.ALWAYS, source.mostRetractions());
            return null;
        } catch (RetractionLimit.ExceededException e) {
            submissions.take(
                    source.trial(),
                    source.name(),
                    edited.stream()
                            .map(arrival -> arrival instanceof SubmissionUpdate.Stated stated
                                    ? stated.asPartial(false)
                                    : arrival)
                            .toList(),
                    ReplacementRule.ALWAYS);
            return e.getMessage()
                    + ", as a change to the form, the mapping or the account might. None was retracted. If it is meant, set most_retractions: "
                    + e.retractions() + ".";
        }
    }

    private @Nullable String withoutFacts() {
        List<SubmissionIntake.Known> known = submissions.known(source.trial(), source.name());
        return known.size() < FEWEST_TO_JUDGE || known.stream().anyMatch(one -> one.facts() > 0)
                ? null
                : "None of the app's " + known.size()
                        + " submissions gives a fact. Check the mapping, and the faults that are listed.";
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
