package org.spillway.server.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/**
 * What plots need of a trial's past: a few figures from evenly spaced reports under the protocol in force.
 *
 * @param points oldest first, ending with the latest report
 */
public record PlotSeries(List<Point> points) {

    /** One report. */
    public record Point(Report.AsOf asOf, List<Figures> analyses) {

        static Point of(Report report) {
            return new Point(
                    report.asOf(),
                    report instanceof OpenReport open
                            ? open.analyses().stream().map(Blinded::of).toList()
                            : ((ClosedReport) report)
                                    .analyses().stream().map(Unblinded::of).toList());
        }
    }

    /** One analysis at one point. */
    public sealed interface Figures {}

    /** From an open report, with the egonetworks needed by the blinded re-estimate. */
    public record Blinded(
            String name, long egonetworks, @Nullable Long needed) implements Figures {

        static Figures of(OpenReport.Progress progress) {
            return new Blinded(
                    progress.name(),
                    progress.egonetworks(),
                    progress.sampleSize().needed());
        }
    }

    /** From a closed report. */
    public record Unblinded(
            String name, long egonetworks, @Nullable Band overall, List<Band> subgroups) implements Figures {

        static Figures of(AnalysisResult analysis) {
            AnalysisResult.Overall overall = analysis.overall();
            return new Unblinded(
                    analysis.name(),
                    analysis.egonetworks(),
                    overall == null
                            ? null
                            : new Band(
                                    analysis.name(),
                                    overall.estimate(),
                                    overall.anytime().lower(),
                                    overall.anytime().upper()),
                    analysis.subgroups().stream()
                            .map(one -> new Band(
                                    one.name(),
                                    one.estimate(),
                                    one.anytime().lower(),
                                    one.anytime().upper()))
                            .toList());
        }
    }

    /** A spillover inside its anytime bounds. A null end is unbounded. */
    public record Band(
            String name,
            @Nullable Double estimate,
            @Nullable Double lower,
            @Nullable Double upper) {}
}
