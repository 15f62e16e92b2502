package org.spillway.server.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.protocol.Measure;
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

    /** From a closed report. Its place on the horizontal axis is the information that it has reached. */
    public record Unblinded(
            String name,
            long egonetworks,
            long reached,
            @Nullable Band overall,
            List<Band> subgroups) implements Figures {

        static Figures of(AnalysisResult analysis) {
            AnalysisResult.Overall overall = analysis.overall();
            EstimateFormat digits = EstimateFormat.ofEffects(
                    overall == null ? 0 : overall.se(),
                    Measure.of(analysis.measure()).isRatio());
            return new Unblinded(
                    analysis.name(),
                    analysis.egonetworks(),
                    analysis.byArm().isEmpty()
                            ? analysis.egonetworks()
                            : analysis.reached().reached(),
                    overall == null
                            ? null
                            : Band.of(
                                    analysis.name(),
                                    overall.estimate(),
                                    overall.anytime().lower(),
                                    overall.anytime().upper(),
                                    digits),
                    analysis.subgroups().stream()
                            .map(one -> Band.of(
                                    one.name(),
                                    one.estimate(),
                                    one.anytime().lower(),
                                    one.anytime().upper(),
                                    digits))
                            .toList());
        }
    }

    /** An estimate inside its anytime bounds, as logarithms if it is a ratio. A null end is unbounded. It is shown rounded. */
    public record Band(
            String name,
            @Nullable Double estimate,
            @Nullable Double lower,
            @Nullable Double upper,
            String shown) {
        static Band of(
                String name,
                @Nullable Double estimate,
                @Nullable Double lower,
                @Nullable Double upper,
                EstimateFormat digits) {
            return new Band(
                    name,
                    estimate,
                    lower,
                    upper,
                    estimate == null ? NumberFormats.NONE : digits.interval(estimate, lower, upper));
        }
    }
}
