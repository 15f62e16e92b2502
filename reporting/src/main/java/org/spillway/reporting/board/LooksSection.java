package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.spillway.reporting.board.ReportTable.Cell;
import org.spillway.reporting.plot.Axis;
import org.spillway.reporting.text.EstimateFormat;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.reporting.text.ResultSentences;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Report;

/** The formal looks, for the closed report. */
final class LooksSection {
    private LooksSection() {}

    /** The first crossing, which later looks do not undo, and the latest look. */
    static List<Html> sentences(List<Look> looks) {
        return Stream.concat(
                        looks.stream().filter(Look::crossed).limit(1),
                        looks.stream().skip(Math.max(0, looks.size() - 1)))
                .distinct()
                .map(look -> tag(
                        "p",
                        "Formal look " + look.look() + ", at " + NumberFormats.percent(look.fraction())
                                + " of the planned size, " + verdict(look)))
                .toList();
    }

    private static String verdict(Look look) {
        return switch (look.decision()) {
            case Look.BENEFIT -> "crossed the boundary for benefit.";
            case Look.HARM -> "crossed the boundary for harm.";
            case Look.FUTILITY -> "met the rule for futility, which is not binding.";
            case Look.NO_EFFECT_SHOWN -> "was the last, and showed no effect.";
            default -> "crossed no boundary.";
        };
    }

    static List<Html> of(Protocol protocol, List<Look> looks, Report.AsOf asOf, ReportTables downloads) {
        if (looks.isEmpty()) {
            List<Double> planned = protocol.interim().looks();
            return List.of(tag(
                    "p",
                    asOf.offset() == null
                            ? "Formal looks are taken and recorded by a server, so a report from files has none."
                            : "No look had been taken by this data cut. "
                                    + (planned.isEmpty()
                                            ? "The protocol plans none."
                                            : "The first is planned at " + ProtocolSection.percent(planned.get(0))
                                                    + " of the planned size.")));
        }
        ReportTable sheet = new ReportTable("looks", "Looks at the overall spillover")
                .words("Look")
                .numbers("Data cut", "Fraction", "Spillover", "SE", "z", "Boundary", "Alpha spent", "Conditional power")
                .words("By the rule");
        for (Look look : looks) {
            EstimateFormat digits = EstimateFormat.of(look.se());
            sheet.group("Outcome", ResultSentences.outcome(look.outcome(), look.visit()))
                    .row(
                            Cell.count((long) look.look()),
                            new Cell(
                                    Long.toString(BoardReport.offset(look.asOf())),
                                    look.asOf().offset()),
                            Cell.share(look.fraction()),
                            Cell.number(look.estimate(), digits),
                            Cell.number(look.se(), digits),
                            Cell.fixed(look.z(), 3),
                            new Cell(
                                    look.boundary() == null ? "none" : "±" + NumberFormats.fixed(look.boundary(), 3),
                                    look.boundary()),
                            Cell.p(look.alphaSpent()),
                            Cell.chance(look.conditionalPower()),
                            AlertsSection.words(look.decision()));
        }
        List<Html> parts = new ArrayList<>(sentences(looks));
        parts.add(plot(protocol, looks));
        parts.add(downloads.table(sheet));
        parts.add(
                tag(
                        "p.note",
                        "A look stands as it was taken, whatever has been corrected since. Alpha spent is the running total. The rule advises, and the board decides."));
        return parts;
    }

    private static Html plot(Protocol protocol, List<Look> looks) {
        double reach = 3;
        double end = 1;
        for (Look look : looks) {
            reach = Math.max(reach, Math.max(Math.abs(look.z()), Objects.requireNonNullElse(look.boundary(), 0.0)));
            end = Math.max(end, look.fraction());
        }
        Axis y = Axis.linear("z", -1.1 * reach, 1.1 * reach);
        SvgCanvas canvas = new SvgCanvas("chart").levels(y);
        for (int quarter = 0; quarter <= 4; quarter++) {
            canvas.text("middle", quarter / 4.0 / end, 1, 0, 18, 25 * quarter + "%");
        }
        // After an amendment, the better side of an earlier outcome may be another.
        protocol.analyses().stream()
                .limit(1)
                .filter(first -> looks.stream().allMatch(look -> look.outcome().equals(first.outcome())))
                .map(first -> first.better() == Better.HIGHER)
                .forEach(higher -> canvas.text("start", 0, 0, 6, 16, higher ? "↑ Benefit" : "↑ Harm")
                        .text("start", 0, 1, 6, -8, higher ? "↓ Harm" : "↓ Benefit"));
        for (int k = 0; k < looks.size(); k++) {
            Look look = looks.get(k);
            Look before = looks.get(Math.max(0, k - 1));
            double from = before.fraction() / end;
            double to = look.fraction() / end;
            if (look.boundary() != null) {
                for (int side : List.of(1, -1)) {
                    double down = 1 - SvgCanvas.along(y, side * look.boundary());
                    if (before.boundary() != null) {
                        canvas.line("limit", from, 1 - SvgCanvas.along(y, side * before.boundary()), to, down);
                    }
                    canvas.mark("boundary", to, down, "M-9 0H9");
                }
            }
            double down = 1 - SvgCanvas.along(y, look.z());
            canvas.line("trace", from, 1 - SvgCanvas.along(y, before.z()), to, down)
                    .dot("point", to, down)
                    .text("start", to, down, 8, -6, Integer.toString(look.look()));
        }
        String caption = "z at each look (dots) against its boundaries (bars), by fraction of the planned size";
        return tag(
                "figure",
                tag("figcaption", caption),
                tag("div.chart", canvas.html())
                        .with("role", "img")
                        .with("aria-label", caption + ". The next table has the numbers."));
    }
}
