package org.spillway.trial.status;

import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.protocol.Protocol;

/**
 * The decisions that have taken effect in a trial.
 *
 * @param unappliedEvents those that the present lock holds back
 * @param countedTo the ledger offset of the last of them, or -1
 */
public record TrialStatus(String trialId, boolean locked, List<Step> steps, long unappliedEvents, long countedTo) {
    private static final int MOST_STEPS = 500;

    /** A decision, with its place in the ledger. */
    public record Step(
            long offset,
            String time,
            String kind,
            String by,
            String reason,
            @Nullable String analysis,
            @Nullable String subgroup) {
        public Decision.Kind what() {
            return Decision.Kind.of(kind);
        }
    }

    public static TrialStatus none(String trial) {
        return new TrialStatus(trial, false, List.of(), 0, -1);
    }

    /** Why a decision can have no effect, or null if it can. */
    public @Nullable String obstacle(Decision decision, @Nullable Protocol protocol) {
        return switch (decision.what()) {
            case LOCK -> locked ? "the trial is locked already" : null;
            case UNLOCK -> locked ? null : "the trial is not locked";
            case CLOSE_SUBGROUP -> {
                if (locked || steps.size() >= MOST_STEPS) {
                    yield locked ? "the trial is locked" : "a trial may have " + MOST_STEPS + " decisions";
                }
                boolean known = protocol != null
                        && protocol.analyses().stream()
                                .anyMatch(analysis -> analysis.name().equals(decision.analysis()));
                yield !known
                        ? "the protocol has no such analysis"
                        : isClosed(decision) ? "that subgroup is closed already" : null;
            }
            case REOPEN_SUBGROUP ->
                locked ? "the trial is locked" : isClosed(decision) ? null : "that subgroup is not closed";
        };
    }

    private boolean isClosed(Decision decision) {
        return closures().stream()
                .anyMatch(step -> Objects.equals(step.analysis, decision.analysis())
                        && Objects.equals(step.subgroup, decision.subgroup()));
    }

    /** With a decision that has no obstacle. */
    public TrialStatus after(Decision decision, long offset, Instant time) {
        Step step = new Step(
                offset,
                time.toString(),
                decision.kind(),
                decision.actor(),
                decision.reason(),
                decision.analysis(),
                decision.subgroup());
        return new TrialStatus(
                trialId,
                step.what() == Decision.Kind.LOCK,
                Stream.concat(steps.stream(), Stream.of(step)).toList(),
                0,
                countedTo);
    }

    /** With one more event that the lock holds back. */
    public TrialStatus holding(long offset) {
        return new TrialStatus(trialId, locked, steps, unappliedEvents + 1, offset);
    }

    /** As it was at a data cut. */
    public TrialStatus at(long cut) {
        List<Step> earlier = steps.stream().filter(step -> step.offset <= cut).toList();
        return earlier.size() == steps.size()
                ? this
                : new TrialStatus(
                        trialId,
                        !earlier.isEmpty() && earlier.get(earlier.size() - 1).what() == Decision.Kind.LOCK,
                        earlier,
                        0,
                        -1);
    }

    /** For the open view. Which subgroup was closed tells of the results. */
    public TrialStatus withoutSubgroups() {
        return new TrialStatus(
                trialId,
                locked,
                steps.stream().filter(step -> step.subgroup == null).toList(),
                unappliedEvents,
                countedTo);
    }

    /** The lock in force. */
    public Optional<Step> lock() {
        return locked ? Optional.of(steps.get(steps.size() - 1)) : Optional.empty();
    }

    /** How often the trial has been locked, the present lock included. */
    public int locks() {
        return (int)
                steps.stream().filter(step -> step.what() == Decision.Kind.LOCK).count();
    }

    /** The steps that closed the subgroups which are still closed. */
    public List<Step> closures() {
        Map<List<@Nullable String>, Step> closed = new LinkedHashMap<>();
        for (Step step : steps) {
            if (step.what() == Decision.Kind.CLOSE_SUBGROUP) {
                closed.put(Arrays.asList(step.analysis, step.subgroup), step);
            } else if (step.what() == Decision.Kind.REOPEN_SUBGROUP) {
                closed.remove(Arrays.asList(step.analysis, step.subgroup));
            }
        }
        return List.copyOf(closed.values());
    }
}
