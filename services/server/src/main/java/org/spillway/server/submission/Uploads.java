package org.spillway.server.submission;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.SubmissionFacts;
import org.spillway.server.monitor.Overruled;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;

/** Takes uploaded files into their sources, and takes them back. */
public record Uploads(SubmissionIntake intake) {
    /**
     * An uploaded file, as submissions.
     *
     * @param digest the same for the same file and options
     * @param standing the latest statement in the ledger of each fact that it states
     */
    public record File(
            String name, String digest, SubmissionBatch batch, ReplacementRule rule, Map<Event.Key, Event> standing) {}

    /**
     * What an upload or its undoing did, or would do.
     *
     * @param events depend on the arms that stand, so they are never shown
     * @param upload its id, or null in a dry run
     */
    public record Taken(
            SubmissionResult result,
            FactChanges changes,
            List<Event> events,
            @Nullable String upload) {}

    /** Throws {@link RetractionLimit.ExceededException}, unless it is a dry run. */
    public Taken take(String trial, File file, boolean dryRun) {
        return intake.inTurn(trial, () -> {
            SubmissionWrites plan = intake.plan(trial, file.batch, file.rule, file.standing);
            long toConfirm = intake.retractionsToConfirm(trial, plan, file.batch.mostRetractions(), dryRun);
            String id = null;
            if (!dryRun) {
                List<StoredSubmission> history = intake.read(
                        trial, known -> new UploadHistory(known).begin(plan, file.name, file.digest, intake.now()));
                id = UploadHistory.id(history.get(0));
                intake.store(trial, history);
                intake.write(trial, plan, false);
            }
            return new Taken(
                    plan.result().with(overruled(file, plan.events), toConfirm), plan.changes(), plan.events, id);
        });
    }

    /** The file's statements that will not stand. Whether an assignment does could tell the arm, so its date alone is judged. */
    private List<Overruled> overruled(File file, List<Event> sent) {
        Map<Event.Key, Event> standing = new HashMap<>(file.standing);
        sent.forEach(event -> standing.merge(
                event.key(), event, (one, other) -> other.recordedAt() > one.recordedAt() ? other : one));
        List<Event> facts = file.batch.submissions().stream()
                .flatMap(submission -> submission.facts().stream())
                .toList();
        List<Overruled> overruled = new ArrayList<>();
        for (int position : Event.latestOfEachFact(facts)) {
            Event fact = facts.get(position);
            Event last = (fact.type().showsArm() ? file.standing : standing).get(fact.key());
            boolean loses = last != null
                    && last.recordedAt() > fact.recordedAt()
                    && (fact.type().showsArm() ? last.recordedAt() > intake.now() : !covers(last, fact));
            if (last != null && loses) {
                overruled.add(Overruled.of(
                        position,
                        fact.recordedAt() == SubmissionUpdate.UNDATED ? fact.at(intake.now()) : fact,
                        Times.instant(last.recordedAt())));
            }
        }
        return overruled;
    }

    /** An index who is also listed as a member stays an index, and a partial statement keeps earlier attributes. */
    private static boolean covers(Event last, Event fact) {
        return (last instanceof Event.Enrollment one && fact instanceof Event.Enrollment other && !one.retracted())
                ? (one.role() == other.role()
                        ? one.attributes()
                                .entrySet()
                                .containsAll(other.attributes().entrySet())
                        : SubmissionFacts.enrolsAnIndex(one))
                : last.at(0).equals(fact.at(0));
    }

    public List<UploadHistory.Upload> list(String trial) {
        return intake.read(trial, known -> new UploadHistory(known).list());
    }

    /** Empty if it is not the last upload to any source, or can no longer be undone. */
    public Optional<Taken> undo(String trial, String id, boolean dryRun) {
        return intake.inTurn(
                trial,
                () -> list(trial).stream()
                        .filter(upload -> upload.id().equals(id) && upload.canUndo())
                        .findFirst()
                        .map(upload -> {
                            SubmissionWrites plan = intake.read(
                                    trial,
                                    known -> new SubmissionWrites(
                                            known,
                                            upload.source(),
                                            new UploadHistory(known).reversal(upload),
                                            ReplacementRule.ALWAYS,
                                            intake.now()));
                            SubmissionResult result = dryRun ? plan.result() : intake.write(trial, plan, true);
                            if (!dryRun) {
                                intake.store(
                                        trial,
                                        intake.read(trial, known -> new UploadHistory(known).close(upload.source())));
                            }
                            return new Taken(result, plan.changes(), plan.events, id);
                        }));
    }
}
