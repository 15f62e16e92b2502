package org.spillway.reporting.text;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.sequential.AnytimeStart;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/** Results in words. */
public final class ResultSentences {
    private ResultSentences() {}

    /** What the anytime bounds say of the overall spillover. */
    public static String overall(AnalysisResult analysis) {
        AnalysisResult.Overall overall = analysis.overall();
        if (overall == null || overall.se() == 0) {
            return "Nothing can be concluded yet.";
        }
        Double lower = overall.anytime().lower();
        Double upper = overall.anytime().upper();
        if (lower == null || upper == null) {
            return "Nothing can be concluded yet: the anytime bounds wait for more egonetworks with outcomes.";
        }
        EstimateFormat digits = EstimateFormat.of(overall.se());
        String numbers = "the overall spillover is " + digits.number(overall.estimate()) + " (SE "
                + digits.number(overall.se()) + "), with "
                + NumberFormats.level(analysis.settings().alpha())
                + " anytime bounds of " + digits.range(lower, upper);
        if (lower <= 0 && upper >= 0) {
            return "Neither benefit nor harm to members is shown so far: " + numbers + ".";
        }
        boolean benefit = (lower > 0) == analysis.settings().better().equals(Spelling.of(Better.HIGHER));
        return "Treating an index " + (benefit ? "benefits" : "harms") + " their members on average: " + numbers + ".";
    }

    /** Which subgroups the anytime bounds leave as candidates for the best. Needs two subgroups or more. */
    public static String anytimeBest(List<SubgroupResult> subgroups) {
        List<String> best = subgroups.stream()
                .filter(subgroup -> subgroup.anytime().best())
                .map(SubgroupResult::name)
                .toList();
        if (best.size() == subgroups.size()) {
            return (best.size() == 2 ? "Either subgroup" : "Any of the " + best.size() + " subgroups")
                    + " may still be the best.";
        }
        return best.size() == 1
                ? "The best subgroup is " + list(best) + ": every other is ruled out."
                : "Of the " + subgroups.size() + " subgroups, " + list(best) + " may still be the best.";
    }

    /** What anytime bounds that have not started wait for. */
    public static String awaited(AnalysisResult.Settings settings) {
        boolean model = settings.se().equals(Spelling.of(StandardError.MODEL));
        boolean binary = settings.type().equals(Spelling.of(Analysis.Type.BINARY));
        return "They wait for outcomes that vary, from at least "
                + (model ? AnytimeStart.MODEL_EGONETWORKS : AnytimeStart.SANDWICH_EGONETWORKS)
                + " egonetworks in each arm"
                + (binary && !model
                        ? ", and for more data while an arm has no events or nothing else, or few egonetworks put the arms far apart."
                        : ".");
    }

    /** The best set of fixed-sample MCB. */
    public static String bestSet(List<Comparisons.Compared> subgroups, double alpha) {
        List<String> best = subgroups.stream()
                .filter(subgroup -> subgroup.mcb().best())
                .map(Comparisons.Compared::name)
                .toList();
        String start = "With " + NumberFormats.level(alpha) + " confidence, the best set ";
        if (best.size() == subgroups.size()) {
            return start + "holds " + (best.size() == 2 ? "both" : "all " + best.size())
                    + " subgroups compared: none is ruled out as the best.";
        }
        int out = subgroups.size() - best.size();
        return start + (best.isEmpty() ? "is empty" : "is " + list(best)) + (best.size() == 1 ? " alone" : "") + "; "
                + (out == 1 ? "the other subgroup is" : "the other " + out + " subgroups are")
                + " ruled out as the best.";
    }

    /** A status, such as "waiting for the protocol", as a sentence. */
    public static String status(String status) {
        String text = Spelling.printable(status);
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
    }

    /** "risk at visit 6m". */
    public static String outcome(String outcome, @Nullable String visit) {
        return Spelling.printable(visit == null ? outcome : outcome + " at visit " + visit);
    }

    /** Users' labels as "a, b and c". */
    public static String list(List<String> labels) {
        int last = labels.size() - 1;
        return Spelling.printable(
                last < 1
                        ? String.join("", labels)
                        : String.join(", ", labels.subList(0, last)) + " and " + labels.get(last));
    }
}
