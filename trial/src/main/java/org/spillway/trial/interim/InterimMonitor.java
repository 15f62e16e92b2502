package org.spillway.trial.interim;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.PrimaryEffect;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;
import org.spillway.trial.status.TrialStatus;

/**
 * One trial's looks and alerts. It keeps no clock and does no I/O: its caller says when the data have settled, and
 * stores and publishes what the listener hears.
 */
public final class InterimMonitor {
    private final String trial;
    private final List<Look> looks;
    private final Map<String, Alert> alerts = new TreeMap<>();
    private final Listener listener;

    /** Goes on from the looks and alerts so far. */
    public InterimMonitor(String trial, List<Look> looks, Collection<Alert> alerts, Listener listener) {
        this.trial = trial;
        this.looks = new ArrayList<>(looks);
        this.listener = listener;
        alerts.forEach(alert -> this.alerts.put(alert.id(), alert));
    }

    /**
     * Takes a look that someone asked for.
     *
     * @param closing whether it is to be the last, whatever the fraction
     * @throws InputException if none can be taken now
     */
    public Look look(Reports reports, boolean closing, Instant now) {
        PrimaryEffect primary = reports.primary();
        if (primary == null) {
            throw new InputException("the trial has no egocentric analysis to look at");
        }
        NextLook next = new NextLook(primary, List.copyOf(looks));
        String obstacle = next.obstacle(closing);
        if (obstacle != null) {
            throw new InputException(obstacle);
        }
        Report.Cutoff cutoff = reports.cutoff();
        if (cutoff != null
                && !looks.isEmpty()
                && primary.information().reached() < looks.get(looks.size() - 1).reached(primary.information())) {
            throw new InputException("up to " + cutoff.date() + " there are fewer "
                    + primary.information().unit() + " than look " + looks.size() + " saw");
        }
        return take(
                next.next(reports.asOf(), cutoff == null ? null : cutoff.date(), InterimPlan.Trigger.MANUAL, closing),
                now);
    }

    /** Whether the information has reached a planned look. */
    public boolean isLookDue(Snapshot snapshot) {
        Protocol protocol = snapshot.protocol();
        return protocol != null
                && !protocol.analyses().isEmpty()
                && new LookSchedule(protocol, looks, PrimaryEffect.information(snapshot))
                        .due()
                        .isPresent();
    }

    /**
     * Takes any automatic look that is due, raises the alerts that are true and resolves those that no longer are.
     *
     * @param held whether a look that is due must wait for a request, because an amendment made it so
     */
    public void review(Reports reports, DataArrival arrival, TrialStatus status, boolean held, Instant now) {
        Snapshot snapshot = reports.snapshot();
        Protocol protocol = snapshot.protocol();
        if (protocol == null) {
            return;
        }
        Report.AsOf asOf = reports.asOf();
        List<AlertCondition> conditions = new ArrayList<>(
                OpenAlertRules.of(protocol, snapshot.summary(), reports.open(), arrival, status.locked(), now));
        conditions.addAll(ResultAlertRules.of(protocol, reports.closed()));
        conditions.addAll(SafetyAlertRules.of(reports));
        if (status.unappliedEvents() > 0) {
            conditions.add(
                    AlertCondition.ofTrial(
                            AlertKind.EVENTS_AFTER_LOCK,
                            "Events have come since the trial was locked. They are kept, and are applied only if it is unlocked."));
        }
        PrimaryEffect primary = reports.primary();
        if (primary != null) {
            lookIfDue(new NextLook(primary, List.copyOf(looks)), asOf, held, now)
                    .ifPresent(conditions::add);
        }
        // What a look found stays true, whatever the data do later.
        looks.forEach(look -> conditions.addAll(ResultAlertRules.of(look)));

        conditions.forEach(condition -> raise(condition, asOf, now));
        Set<String> holding =
                conditions.stream().map(condition -> condition.id(trial)).collect(Collectors.toSet());
        List.copyOf(alerts.values()).stream()
                .filter(alert -> !holding.contains(alert.id()) && !AlertKind.standsForGood(alert))
                .forEach(alert -> resolve(alert.id(), asOf, now));
    }

    public int looksTaken() {
        return looks.size();
    }

    /** Notes, for good, that something has been corrected which this look and those since were taken on, if they read it. */
    public void corrected(int firstLook, Predicate<Look> read, Report.AsOf asOf, Instant now) {
        for (int look :
                looks.stream().skip(firstLook - 1L).filter(read).map(Look::look).toList()) {
            raise(
                    AlertCondition.ofLook(
                            AlertKind.LOOK_DATA_CORRECTED,
                            look,
                            "Data that look " + look
                                    + " was taken on have since been corrected or retracted. The look stands as it was taken."),
                    asOf,
                    now);
        }
    }

    /** Returns the condition that a look is due, if it still is afterwards. */
    private Optional<AlertCondition> lookIfDue(NextLook next, Report.AsOf asOf, boolean held, Instant now) {
        OptionalDouble planned = next.schedule().due();
        if (planned.isEmpty()) {
            return Optional.empty();
        }
        AlertCondition due = due(
                looks.size() + 1,
                "the trial has reached " + NumberFormats.chosenPercent(planned.getAsDouble())
                        + " of its planned " + next.primary().information().unit()
                        + (held ? ". An amendment made it due, so it waits for a request" : ""));
        if (held
                || next.primary().protocol().interim().trigger() == InterimPlan.Trigger.MANUAL
                || next.obstacle(false) != null) {
            return Optional.of(due);
        }
        raise(due, asOf, now);
        take(next.next(asOf, null, InterimPlan.Trigger.AUTOMATIC, false), now);
        return Optional.empty();
    }

    private static AlertCondition due(int look, String why) {
        return AlertCondition.ofLook(AlertKind.LOOK_DUE, look, "Look " + look + " is due: " + why + ".");
    }

    private Look take(Look look, Instant now) {
        looks.add(look);
        listener.taken(look);
        resolve(due(look.look(), "").id(trial), look.asOf(), now);
        ResultAlertRules.of(look).forEach(condition -> raise(condition, look.asOf(), now));
        return look;
    }

    private void raise(AlertCondition condition, Report.AsOf asOf, Instant now) {
        Alert known = alerts.get(condition.id(trial));
        // A message holds no number that moves with the data, but an amendment can change what it says.
        if (known == null
                || known.resolved()
                || (condition.kind().quotesTheProtocol()
                        && known.asOf().protocolVersion() != asOf.protocolVersion()
                        && !known.message().equals(condition.message()))) {
            change(condition.raise(trial, known == null ? 1 : known.revision() + 1, asOf, now));
        }
    }

    private void resolve(String id, Report.AsOf asOf, Instant now) {
        Alert known = alerts.get(id);
        if (known != null && !known.resolved()) {
            change(known.resolve(asOf, now));
        }
    }

    private void change(Alert alert) {
        alerts.put(alert.id(), alert);
        listener.changed(alert);
    }

    /** Hears each look and each revision of an alert, once. */
    public interface Listener {
        void taken(Look look);

        void changed(Alert alert);
    }
}
