package org.spillway.reporting.compose;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.stats.power.RemainingLooks;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.interim.NextLook;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.refit.InterimForecast;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Information;

/** What the rest of the trial may bring. */
final class ForecastSection {
    private ForecastSection() {}

    /** The report's forecast, but against the boundaries that the looks really taken have left. Null once they have ended the trial. */
    static AnalysisResult.@Nullable Power power(
            DocumentData data, boolean first, Analysis plan, AnalysisResult result) {
        AnalysisResult.Power power = result.power();
        AnalysisResult.Overall overall = result.overall();
        if (power == null || overall == null || data.looks().isEmpty()) {
            return power;
        }
        if (data.schedule().isOver()) {
            return null;
        }
        if (!first || overall.p() == null || power.conditionalTrend() == null) {
            return power;
        }
        if (data.crossing()
                .filter(look -> look.isOfFirstAnalysis(data.protocol()))
                .isPresent()) {
            return new AnalysisResult.Power(power.fraction(), null, null, null, power.bestSet(), power.oneBest());
        }
        RemainingLooks later = data.schedule().remaining(overall.se());
        double z = plan.better().sign() * NextLook.z(overall.estimate(), overall.p());
        double drift = InterimForecast.drift(
                plan,
                result.subgroups().stream()
                        .map(own -> own.estimate() == null ? 0 : own.egonetworks())
                        .toList(),
                overall.se(),
                power.fraction());
        return InterimForecast.against(later, z, power.fraction(), drift, power.bestSet(), power.oneBest());
    }

    /** Empty if there is no forecast. */
    static String sentence(DocumentData data, AnalysisData analysis) {
        AnalysisResult.Power power = analysis.forecast();
        return power == null || power.conditionalTrend() == null
                ? ""
                : "If the trend so far is the truth, the chance of " + goal(data, analysis) + " is "
                        + NumberFormats.chance(power.conditionalTrend()) + ".";
    }

    private static String goal(DocumentData data, AnalysisData analysis) {
        String good = analysis.plan().direction().noun(analysis.plan().better().sign());
        return analysis.number() == 1
                        && !(data.protocol().interim().looks().isEmpty()
                                && data.looks().isEmpty())
                ? "crossing the boundary for " + good + " at a later look"
                : "showing " + good + " at the planned size";
    }

    static SectionBuilder of(DocumentData data, AnalysisData analysis) {
        SectionBuilder section = analysis.appendix("forecast", "interim power");
        if (analysis.result().power() == null) {
            return section.say(
                    analysis.result().reached().planned() == null
                            ? "A forecast needs planned_events in the protocol."
                            : "");
        }
        AnalysisResult.Power power = analysis.forecast();
        if (power == null) {
            return section.say("The trial has had its last look, so there is nothing left to forecast.");
        }
        Information reached = analysis.result().reached();
        long planned = Objects.requireNonNullElse(reached.planned(), 0L);
        section.say("The fit has " + reached.words(Math.round(power.fraction() * (double) planned))
                + (analysis.plan().visits().size() > 1
                        ? " with an outcome at visit " + analysis.plan().lastVisit()
                        : "")
                + ", of " + NumberFormats.count(planned) + " planned ("
                + NumberFormats.percent(power.fraction()) + ")."
                + (power.conditionalTrend() != null
                        ? ""
                        : power.fraction() >= 1
                                ? " There is nothing left to forecast."
                                : analysis.number() == 1 && data.crossing().isPresent()
                                        ? " A boundary has been crossed, so there is no power to forecast."
                                        : " A forecast waits for outcomes that vary."));
        if (power.conditionalTrend() != null) {
            TableBuilder table = analysis.table("power", "Chance of " + goal(data, analysis))
                    .display(Table.Display.BARS)
                    .words("Assumption")
                    .numbers("Chance")
                    .row("The trend so far is the truth (conditional power)", Cell.chance(power.conditionalTrend()));
            if (power.conditionalDesign() != null) {
                table.row("The protocol's design effects are the truth", Cell.chance(power.conditionalDesign()));
            }
            section.add(table.row(
                    "Allowing for the uncertainty in the trend (predictive power)", Cell.chance(power.predictive())));
        }
        if (power.bestSet().size() > 1 && power.fraction() < 1) {
            TableBuilder best = analysis.table("best-set-forecast", "Chance of ending in the best set")
                    .words("Subgroup")
                    .numbers("In the set", "Alone in it");
            power.bestSet()
                    .forEach(own -> best.row(
                            analysis.subgroup(own.name()), Cell.chance(own.inBestSet()), Cell.chance(own.alone())));
            section.add(best.total("Any one subgroup", "", Cell.chance(power.oneBest())));
        }
        return section;
    }
}
