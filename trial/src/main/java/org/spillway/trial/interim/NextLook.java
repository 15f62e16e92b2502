package org.spillway.trial.interim;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Normal;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.PrimaryEffect;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;

/**
 * The next formal look.
 *
 * @param taken the earlier looks, in order
 */
public record NextLook(PrimaryEffect primary, List<Look> taken) {
    private static final int MOST = 100;

    /** Beyond this a p-value underflows, and z is held there. */
    private static final double SMALLEST_TAIL = 1e-300;

    public LookSchedule schedule() {
        return new LookSchedule(primary.protocol(), taken, primary.information());
    }

    /** Why no look can be taken now, or null if one can.
     *
     * @param closing whether it is to be the last, whatever the fraction
     */
    public @Nullable String obstacle(boolean closing) {
        LookSchedule schedule = schedule();
        if (schedule.isOver()) {
            return "look " + schedule.last().look() + " was the last, and spent all the alpha";
        }
        if (primary.overall() == null) {
            return "the first analysis has no estimate yet";
        }
        Information now = primary.information();
        if (now.planned() == null && !closing) {
            return "the protocol has no planned_events, by which a look at a time to an event spends alpha";
        }
        if (!taken.isEmpty() && now.reached() <= schedule.last().reached(now) && !isLast(closing)) {
            return (now.countsEvents() ? "there are no more events" : "no more egonetworks have an outcome")
                    + " than at look " + schedule.last().look() + ", so there is no alpha to spend";
        }
        return taken.size() >= MOST && !isLast(closing) ? "a trial may have " + MOST + " looks before its last" : null;
    }

    /** The normal quantile of the t test's p-value, with the estimate's sign. */
    public static double z(double estimate, double p) {
        return Math.signum(estimate) * Normal.upperQuantile(Math.max(SMALLEST_TAIL, p / 2)) + 0.0;
    }

    /** Takes the look. There must be no obstacle. */
    public Look next(Report.AsOf asOf, @Nullable String cutoff, InterimPlan.Trigger trigger, boolean closing) {
        Look bare = look(asOf, cutoff, trigger, closing, null);
        if (bare.last()) {
            return bare;
        }
        // The later boundaries depend on this one.
        LookSchedule after = new LookSchedule(
                primary.protocol(),
                Stream.concat(taken.stream(), Stream.of(bare)).toList(),
                primary.information());
        double signed = primary.analysis().better().sign() * bare.z();
        return look(
                asOf,
                cutoff,
                trigger,
                closing,
                Json.finite(after.remaining(bare.se()).trend(signed, primary.fitted())));
    }

    private Look look(
            Report.AsOf asOf,
            @Nullable String cutoff,
            InterimPlan.Trigger trigger,
            boolean closing,
            @Nullable Double power) {
        Protocol protocol = primary.protocol();
        Analysis analysis = primary.analysis();
        Estimate overall = requireNonNull(primary.overall());
        LookSchedule schedule = schedule();
        boolean last = isLast(closing);
        double spendingTo = last ? 1 : schedule.fraction();
        double boundary = schedule.boundaryNow(overall.se(), spendingTo);
        double z = z(overall.value(), overall.p());
        return new Look(
                        protocol.trial(),
                        taken.size() + 1,
                        schedule.fraction(),
                        primary.egonetworks(),
                        asOf,
                        analysis.name(),
                        analysis.outcome(),
                        analysis.visit().isEmpty() ? null : analysis.visit(),
                        overall.value(),
                        overall.se(),
                        overall.p(),
                        z,
                        Json.finite(boundary),
                        schedule.spentBy(spendingTo),
                        power,
                        Math.abs(z) >= boundary
                                ? (analysis.better().sign() * z > 0 ? Look.BENEFIT : Look.HARM)
                                : inside(last, power),
                        last,
                        Spelling.of(trigger),
                        null,
                        null,
                        false,
                        null,
                        null,
                        null,
                        ComputedBy.now(),
                        null,
                        primary.information(),
                        cutoff)
                .under(protocol);
    }

    private String inside(boolean last, @Nullable Double power) {
        if (last) {
            return Look.NO_EFFECT_SHOWN;
        }
        Double futility = primary.protocol().interim().futility();
        return futility != null && power != null && power < futility ? Look.FUTILITY : Look.CONTINUE;
    }

    private boolean isLast(boolean closing) {
        return closing || schedule().fraction() >= 1;
    }
}
