package org.spillway.server.source;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.server.submission.SubmissionIntake;
import org.spillway.trial.input.Spelling;

/**
 * How a source is doing. It is part of the open view.
 *
 * @param failing whether the last attempt ended in the last error
 * @param submissions those that the app is thought to have
 * @param facts how many they state
 * @param faulty how many of them could not be taken, or only in part
 * @param faults the first few of those
 */
public record SourceStatus(
        String name,
        String app,
        String trial,
        boolean failing,
        @Nullable String lastSuccess,
        @Nullable String lastError,
        @Nullable String lastErrorAt,
        int submissions,
        long facts,
        int faulty,
        List<Fault> faults) {
    private static final int FAULTS_SHOWN = 20;

    /** The submission's id is hashed if the mapping hashes ids. */
    public record Fault(String submission, String problem) {}

    static SourceStatus of(LiveSource source, SourceState state, List<SubmissionIntake.Known> known) {
        List<Fault> faults = known.stream()
                .filter(one -> one.problem() != null)
                .map(one -> new Fault(one.id(), String.valueOf(one.problem())))
                .sorted(Comparator.comparing(Fault::submission))
                .toList();
        return new SourceStatus(
                source.name(),
                Spelling.of(source.account().app()),
                source.trial(),
                state.failing(),
                state.lastSuccess(),
                state.lastError(),
                state.lastErrorAt(),
                known.size(),
                known.stream().mapToLong(SubmissionIntake.Known::facts).sum(),
                faults.size(),
                faults.stream().limit(FAULTS_SHOWN).toList());
    }
}
