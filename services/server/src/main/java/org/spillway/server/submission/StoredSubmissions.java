package org.spillway.server.submission;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.SubmissionRecord;
import org.spillway.trial.event.Event;
import org.spillway.trial.report.Json;

/** The remembered submissions of one trial, on disk, by source and by the facts that they touch. Not safe across threads. */
final class StoredSubmissions {
    private final String trial;
    private final DiskMap bySource;

    /** What each poll needs of a submission, apart from its facts. */
    private final DiskMap present;

    private final DiskMap holders;
    private final DiskMap sources;

    StoredSubmissions(String trial, DiskMap disk) {
        this.trial = trial;
        bySource = disk.within("whole");
        present = disk.within("present");
        holders = disk.within("holders");
        sources = disk.within("sources");
    }

    void put(StoredSubmission memory) {
        StoredSubmission.Key key = memory.key();
        Set<Event.Key> was = get(key).subjects();
        Set<Event.Key> is = memory.subjects();
        bySource.within(key.source()).put(key.id(), Json.compact(memory.toRecord(trial)));
        if (UploadHistory.holds(key.source())) {
            return;
        }
        sources.put(key.source(), "");
        boolean gone = memory.removed() && memory.unsure().isEmpty();
        SubmissionIntake.Known known = new SubmissionIntake.Known(
                key.id(), memory.revision(), memory.problem(), memory.facts().size());
        present.within(key.source()).put(key.id(), gone ? null : Json.compact(known));
        String holder = key.source() + "/" + key.id();
        is.stream()
                .filter(subject -> !was.contains(subject))
                .forEach(subject -> about(subject).put(holder, ""));
        was.stream()
                .filter(subject -> !is.contains(subject))
                .forEach(subject -> about(subject).put(holder, null));
    }

    StoredSubmission get(StoredSubmission.Key key) {
        String stored = bySource.within(key.source()).get(key.id());
        return stored == null
                ? StoredSubmission.blank(key)
                : StoredSubmission.of(Json.read(stored, SubmissionRecord.class));
    }

    /** Those of a source that are not known to have been removed. */
    List<SubmissionIntake.Known> present(String source) {
        return present.within(source).all().values().stream()
                .map(stored -> Json.read(stored, SubmissionIntake.Known.class))
                .toList();
    }

    Set<String> sources() {
        return sources.all().keySet();
    }

    /** Removed or not. */
    List<StoredSubmission> all(String source) {
        return bySource.within(source).all().values().stream()
                .map(stored -> StoredSubmission.of(Json.read(stored, SubmissionRecord.class)))
                .toList();
    }

    List<StoredSubmission.Key> holders(Event.Key subject) {
        // A source's name has no slash.
        return about(subject).all().keySet().stream()
                .map(holder -> holder.split("/", 2))
                .map(parts -> new StoredSubmission.Key(parts[0], parts[1]))
                .toList();
    }

    private DiskMap about(Event.Key subject) {
        DiskMap about = holders.within(subject.undatedRetraction().type().name());
        for (Object value : subject.undatedRetraction().values()) {
            about = about.within(Objects.toString(value, ""));
        }
        return about;
    }
}
