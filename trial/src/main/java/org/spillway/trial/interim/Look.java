package org.spillway.trial.interim;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Direction;
import org.spillway.trial.protocol.Measure;
import org.spillway.trial.protocol.Population;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.Report;

/**
 * A formal look at the overall effect of the first analysis. Once taken it never changes.
 *
 * @param look its number, from 1
 * @param fraction of the planned information
 * @param z the normal quantile of the t test's p-value, with the estimate's sign
 * @param boundary null if there was no alpha to spend, so that nothing could cross it
 * @param alphaSpent by this look and all before it
 * @param conditionalPower of crossing for benefit at a later look if the trend holds, or null at the last look
 * @param last true if it spent all the alpha left
 * @param trigger automatic or manual
 * @param scale the measure. For a ratio, the estimate is its logarithm. This and the next five are as the protocol had them when the look was taken. They are
 *     null only as release 0.1.0 stored a look, and {@link #under} then fills them in
 * @param estimator the settings that decide what was estimated, and how
 * @param population null in a look that was stored when there were members alone
 * @param information null in such a look too, whose information was its egonetworks
 * @param cutoff the last day whose facts it read, or null if it read all
 */
public record Look(
        String trial,
        int look,
        double fraction,
        long egonetworks,
        Report.AsOf asOf,
        String analysis,
        String outcome,
        @Nullable String visit,
        double estimate,
        double se,
        double p,
        double z,
        @Nullable Double boundary,
        double alphaSpent,
        @Nullable Double conditionalPower,
        String decision,
        boolean last,
        String trigger,
        @Nullable String scale,
        @Nullable String better,
        boolean betterAssumed,
        @Nullable Double alpha,
        @Nullable String spending,
        @Nullable String estimator,
        ComputedBy computedBy,
        @Nullable String population,
        @Nullable Information information,
        @Nullable String cutoff) {

    public static final String CONTINUE = "continue";
    public static final String BENEFIT = "stop_for_benefit";
    public static final String HARM = "stop_for_harm";

    /** Not binding: the boundaries hold whether the trial stops or goes on. */
    public static final String FUTILITY = "stop_for_futility";

    /** The last look, inside its boundaries. */
    public static final String NO_EFFECT_SHOWN = "no_effect_shown";

    public Look {
        computedBy = ComputedBy.orFirstRelease(computedBy);
    }

    /** The look with the plan that it was taken under. The protocol is that of its data cut. */
    public Look under(Protocol protocol) {
        Analysis first = protocol.analyses().get(0);
        return new Look(
                trial,
                look,
                fraction,
                egonetworks,
                asOf,
                analysis,
                outcome,
                visit,
                estimate,
                se,
                p,
                z,
                boundary,
                alphaSpent,
                conditionalPower,
                decision,
                last,
                trigger,
                Spelling.code(first.endpoint().measure()),
                Spelling.of(first.better()),
                first.betterAssumed(),
                protocol.alpha(),
                Spelling.of(protocol.interim().spending()),
                estimator(protocol),
                computedBy,
                Spelling.code(first.endpoint().population()),
                information,
                cutoff);
    }

    /**
     * Whether the protocol's first analysis still estimates what this looked at. An analysis may be given a new name or
     * new settings, but with both it is another one.
     */
    public boolean isOfFirstAnalysis(Protocol protocol) {
        return protocol.analyses().stream()
                .limit(1)
                .anyMatch(first -> outcome.equals(first.outcome())
                        && Objects.toString(visit, "").equals(first.visit())
                        && measure() == first.endpoint().measure()
                        && whom() == first.endpoint().population()
                        && (analysis.equals(first.name()) || estimator(protocol).equals(estimator)));
    }

    private static String estimator(Protocol protocol) {
        Analysis first = protocol.analyses().get(0);
        List<String> covariates =
                first.adjustFor().stream().map(Covariate::name).toList();
        return Spelling.of(first.model()) + ", " + Spelling.of(first.se()) + " standard errors, overlap "
                + Spelling.of(protocol.design().overlap())
                + (first.subgroupBy().isEmpty() ? "" : ", by " + Spelling.all(first.subgroupBy()))
                + (covariates.isEmpty() ? "" : ", adjusted for " + Spelling.all(covariates))
                + first.endpoint().words();
    }

    public Measure measure() {
        return Measure.of(scale);
    }

    /** Its population. */
    public Population whom() {
        return Population.of(population);
    }

    /** How far the trial had come, in the unit of today's plan. After a change of unit, by the share of the plan. */
    long reached(Information now) {
        Information then =
                information == null ? new Information(Information.EGONETWORKS, egonetworks, null) : information;
        return then.unit().equals(now.unit())
                ? then.reached()
                : (long) (fraction * Objects.requireNonNullElse(now.planned(), 0L));
    }

    /** "events" or "egonetworks". */
    public String unit() {
        return information == null ? Information.EGONETWORKS : information.unit();
    }

    public Direction direction() {
        return new Direction(!Spelling.of(Better.LOWER).equals(better), betterAssumed);
    }

    /** Two decimals for z and its boundary, or as many more as tell them apart. */
    public EstimateFormat statistics() {
        int decimals = 2;
        while (boundary != null
                && decimals < 6
                && NumberFormats.fixed(Math.abs(z), decimals).equals(NumberFormats.fixed(boundary, decimals))) {
            decimals++;
        }
        return new EstimateFormat(decimals, 0);
    }

    public boolean crossed() {
        return decision.equals(BENEFIT) || decision.equals(HARM);
    }
}
