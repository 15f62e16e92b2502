package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.sequential.AnytimeStart;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Labels;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/** Words that several sections share. */
public final class ResultSentences {
    private ResultSentences() {}

    /** Which subgroups the anytime bounds leave as candidates for the best. Needs two subgroups or more. */
    public static String anytimeBest(List<SubgroupResult> subgroups, Labels labels) {
        List<String> best = subgroups.stream()
                .filter(subgroup -> subgroup.anytime().best())
                .map(subgroup -> labels.of(subgroup.name()))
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
    static String awaited(Analysis analysis) {
        if (analysis.endpoint().measure().isRatio()) {
            return "They wait for outcomes from at least " + AnytimeStart.SANDWICH_EGONETWORKS
                    + " egonetworks in each arm, of which " + AnytimeStart.RATIO_EGONETWORKS
                    + (analysis.type() == Analysis.Type.ORDINAL
                            ? " have an answer above the lowest, and as many one under the highest."
                            : analysis.type() == Analysis.Type.BINARY
                                    ? " have an event, and as many a person without it."
                                    : " have an event.");
        }
        boolean model = analysis.se() == StandardError.MODEL;
        return "They wait for outcomes that vary, from at least "
                + (model ? AnytimeStart.MODEL_EGONETWORKS : AnytimeStart.SANDWICH_EGONETWORKS)
                + " egonetworks in each arm"
                + (analysis.type() == Analysis.Type.BINARY && !model
                        ? ", and for more data while an arm has no events or nothing else, or few egonetworks put the arms far apart."
                        : ".");
    }

    /** How far a trial has come, which unblinds nobody. */
    public static String progress(OpenReport open) {
        if (open.analyses().isEmpty()) {
            return "The study has " + NumberFormats.count(open.counts().participants(), "participant") + ".";
        }
        if (open.counts().indexes() == 0) {
            return "No index has been enrolled yet.";
        }
        OpenReport.Progress first = open.analyses().get(0);
        return "The trial has enrolled " + NumberFormats.count(open.counts().indexes(), "index") + ", and has "
                + reached(first.reached()) + ".";
    }

    /** "outcomes from 40 egonetworks of the 400 planned (10%)". */
    static String reached(Information now) {
        return (now.countsEvents() ? "seen " : "outcomes from ")
                + now.words(now.reached())
                + (now.planned() == null
                        ? ""
                        : " of the " + NumberFormats.count(now.planned()) + " planned ("
                                + NumberFormats.percent(now.fraction()) + ")");
    }

    /** What its estimates are called. */
    static String effect(Analysis analysis) {
        return analysis.endpoint().population().estimate(analysis.endpoint().measure());
    }

    /** "-0.35 (SE 0.10)", or a ratio alone. */
    static String withError(double estimate, double se, EstimateFormat digits) {
        return digits.number(estimate) + (digits.ratio() ? "" : " (SE " + digits.number(se) + ")");
    }

    /** A report may be read long after its cut, so the forecast is a length of time and never a date. */
    public static String pace(OpenReport.Enrolment enrolment, boolean ended) {
        Double perDay = enrolment.perDay();
        if (perDay == null) {
            return "The pace of enrolment is shown once there are enrolments dated on two different days.";
        }
        long left = enrolment.planned() - enrolment.indexes();
        String rate = "Indexes were enrolled at " + NumberFormats.rounded(perDay) + " a day, up to "
                + enrolment.curve().get(enrolment.curve().size() - 1).date() + ". ";
        if (ended && left > 0) {
            return rate + "The trial ended " + NumberFormats.count(left) + " short of the planned "
                    + NumberFormats.count(enrolment.planned()) + ".";
        }
        return rate
                + (left <= 0
                        ? "The planned " + NumberFormats.count(enrolment.planned()) + " were reached on "
                                + enrolment.projectedDate() + "."
                        : "At that pace, the other " + NumberFormats.count(left) + " of the planned "
                                + NumberFormats.count(enrolment.planned()) + " would take "
                                + NumberFormats.count(enrolment.daysLeft(), "more day")
                                + " of enrolling.");
    }

    /** A status, such as "waiting for the protocol", as a sentence. Empty if it waits for nothing. */
    public static String status(String status) {
        return status.equals(Report.OK) ? "" : capital(status) + ".";
    }

    static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Its label, or else "risk at visit 6m". */
    static String outcome(Analysis analysis) {
        return requireNonNullElse(
                analysis.labels().outcome(),
                analysis.visit().isEmpty() && analysis.visits().size() > 1
                        ? analysis.outcome() + " over visits " + list(analysis.visits())
                        : outcome(analysis.outcome(), analysis.lastVisit().isEmpty() ? null : analysis.lastVisit()));
    }

    static String outcome(String outcome, @Nullable String visit) {
        return visit == null ? outcome : outcome + " at visit " + visit;
    }

    /** To the minute. */
    static String time(@Nullable String instant) {
        return instant == null
                ? ""
                : Instant.parse(instant)
                        .truncatedTo(ChronoUnit.MINUTES)
                        .toString()
                        .replace('T', ' ')
                        .replace(":00Z", " UTC");
    }

    static String date(@Nullable String instant) {
        return time(instant).replaceFirst(" .*", "");
    }

    /** Users' labels as "a, b and c". */
    static String list(List<String> labels) {
        return labels.isEmpty() ? "" : Spelling.all(labels);
    }

    public static String cutoff(Report.Cutoff cutoff) {
        return "The data are those up to the end of " + cutoff.date() + ", which leaves out "
                + NumberFormats.count(cutoff.leftOut(), "later fact") + ". "
                + (cutoff.undated() == 0
                        ? "Every fact has an occurred_at."
                        : "For want of an occurred_at, " + NumberFormats.count(cutoff.undated(), "fact")
                                + " counted by the time of first recording, and "
                                + NumberFormats.count(cutoff.undatedLeftOut()) + " of those fell after the cutoff.");
    }
}
