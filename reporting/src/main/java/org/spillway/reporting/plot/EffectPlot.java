package org.spillway.reporting.plot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.reporting.compose.EffectTable;
import org.spillway.reporting.compose.ModelSentences;
import org.spillway.reporting.document.Axis;
import org.spillway.reporting.markup.Svg;
import org.spillway.reporting.text.TerminalWidth;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** A model's effects against allocation as SVG: a panel for each estimand, with its intervals as a band. */
public final class EffectPlot {
    private static final int PANEL_WIDTH = 290;
    private static final int PANEL_HEIGHT = 270;
    private static final int LEFT = 66;
    private static final int RIGHT = 272;
    private static final int TOP = 40;
    private static final int BOTTOM = 220;
    private static final int HEAD = 36;
    private static final int LINE_HEIGHT = 17;
    private static final String COLOUR = "#0072b2";
    private static final String WEIGHTED = "#d55e00";
    private static final String STRATIFIED = "#009e73";
    private static final int LONGEST_HEADING = 30;

    private final Svg svg;
    private final Axis x;
    private final Axis y;

    private EffectPlot(Svg svg, Axis x, Axis y) {
        this.svg = svg;
        this.x = x;
        this.y = y;
    }

    public static String svg(ModelFit fit) {
        DoubleSummaryStatistics allocations = Stream.concat(fit.effects().stream(), fit.horvitzThompson().stream())
                .flatMap(effect -> Stream.concat(Stream.of(effect.allocation()), Stream.ofNullable(effect.versus())))
                .mapToDouble(share -> share)
                .summaryStatistics();
        Axis x = allocations.getMin() < allocations.getMax()
                ? Axis.linear("Allocation", allocations.getMin(), allocations.getMax())
                : Axis.linear("Allocation", 0, 1);
        List<List<ModelEffect>> panels = EffectTable.byEstimand(fit.effects()).stream()
                .map(EffectPlot::againstLowest)
                .toList();
        int columns = panels.size() % 4 == 0 ? 4 : 3;
        int foot = HEAD + PANEL_HEIGHT * ((panels.size() + columns - 1) / columns);
        Set<Double> unsupported = fit.diagnostics().weights().stream()
                .filter(weights -> !weights.supported())
                .map(ModelFit.AllocationWeights::allocation)
                .collect(Collectors.toSet());
        String title = "Effect against allocation: " + ModelSentences.method(fit);
        String caption = caption(fit, unsupported);
        List<String> lines = TerminalWidth.wrap(caption, 42 * columns);
        Svg svg = Svg.file(columns * PANEL_WIDTH, foot + LINE_HEIGHT * (lines.size() + 1), 12, title, caption)
                .text(
                        24,
                        28,
                        "start",
                        title,
                        "font-size",
                        16,
                        "font-weight",
                        "bold",
                        "fill",
                        fit.diagnostics().converged() ? "#222" : "#b00020");
        for (int i = 0; i < panels.size(); i++) {
            List<ModelEffect> effects = panels.get(i);
            // Panels of one kind share a scale, so that they can be compared by eye.
            List<ModelEffect> alike = Stream.concat(
                            panels.stream().flatMap(List::stream), fit.horvitzThompson().stream())
                    .filter(other -> isMean(other) == isMean(effects.get(0)))
                    .toList();
            Svg panel = svg.group(
                    "transform",
                    "translate(" + PANEL_WIDTH * (i % columns) + " " + (HEAD + PANEL_HEIGHT * (i / columns)) + ")");
            EffectPlot plot = new EffectPlot(panel, x, scale(alike));
            plot.frame(effects.get(0));
            fit.horvitzThompson().stream()
                    .filter(effect -> EffectTable.nameOf(effect).equals(EffectTable.nameOf(effects.get(0))))
                    .forEach(effect -> plot.mark(effect, 6, WEIGHTED, "l4 7h-8z"));
            plot.curve(
                    effects.stream()
                            .filter(effect -> effect.stratumAllocations() == null)
                            .toList(),
                    unsupported);
            effects.stream()
                    .filter(effect -> effect.stratumAllocations() != null)
                    .forEach(effect -> plot.mark(effect, 0, STRATIFIED, "l4 4-4 4-4-4z"));
        }
        for (int i = 0; i < lines.size(); i++) {
            svg.text(24, foot + LINE_HEIGHT * (i + 1.0), "start", lines.get(i));
        }
        return svg.markup().toString();
    }

    private static List<ModelEffect> againstLowest(List<ModelEffect> effects) {
        Optional<Double> lowest = effects.stream()
                .map(ModelEffect::versus)
                .filter(Objects::nonNull)
                .min(Double::compare);
        return effects.stream()
                .filter(effect -> lowest.equals(Optional.ofNullable(effect.versus())))
                .toList();
    }

    private static String caption(ModelFit fit, Set<Double> unsupported) {
        return (fit.diagnostics().converged() ? "" : ModelSentences.NOT_CONVERGED + " ")
                + ModelSentences.sample(fit) + " " + ModelSentences.intervals(fit)
                + (fit.sampling() == null ? "" : " " + ModelSentences.run(fit.sampling()))
                + fit.effects().stream()
                        .map(ModelEffect::monteCarloSe)
                        .filter(Objects::nonNull)
                        .max(Double::compare)
                        .map(error -> " The largest Monte Carlo error is " + NumberFormats.rounded(error) + ".")
                        .orElse("")
                + (fit.horvitzThompson().isEmpty()
                        ? ""
                        : " The triangle is the Horvitz-Thompson estimate, with its confidence interval, set a little to the right.")
                + (fit.effects().stream().allMatch(effect -> effect.stratumAllocations() == null)
                        ? ""
                        : " Diamonds are for the allocation by stratum, at its mean.")
                + (unsupported.isEmpty() ? "" : " The data do not support the allocations that have hollow points.");
    }

    private static boolean isMean(ModelEffect effect) {
        return effect.estimand().startsWith("mean");
    }

    private static Axis scale(List<ModelEffect> effects) {
        DoubleSummaryStatistics range = effects.stream()
                .flatMap(effect -> Stream.of(
                        effect.estimate(), effect.lower(), effect.upper(), isMean(effect) ? null : Double.valueOf(0)))
                .filter(Objects::nonNull)
                .mapToDouble(value -> value)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return Axis.linear("", 0, 1);
        }
        double least = Math.max(1e-9, 1e-9 * Math.abs(range.getMax()));
        return Axis.linear("", range.getMin(), Math.max(range.getMax(), range.getMin() + least));
    }

    private void frame(ModelEffect first) {
        // Spaces that do not break keep as much of a long level as fits.
        List<String> name = TerminalWidth.wrap(EffectTable.nameOf(first).replace(' ', '\u00a0'), LONGEST_HEADING);
        svg.text(
                LEFT,
                28,
                "start",
                name.get(0)
                        + (name.size() > 1 ? "..." : "")
                        + (first.versus() == null ? "" : " vs " + NumberFormats.exact(first.versus())),
                "font-weight",
                "bold");
        for (double tick : y.ticks()) {
            svg.line(LEFT, down(tick), RIGHT, down(tick), "stroke", tick == 0 ? "#777" : "#e4e4e4")
                    .text(LEFT - 8, down(tick) + 4, "end", Axis.text(tick));
        }
        for (int i = 0; i < x.ticks().size(); i += x.ticks().size() > 6 ? 2 : 1) {
            double tick = x.ticks().get(i);
            svg.line(across(tick), BOTTOM, across(tick), BOTTOM + 5, "stroke", "#555")
                    .text(across(tick), BOTTOM + 19, "middle", Axis.text(tick));
        }
        svg.text((LEFT + RIGHT) / 2.0, BOTTOM + 37, "middle", x.label());
    }

    /** A point that is off the curve. Its shape is a path from 4 above it. */
    private void mark(ModelEffect effect, int shift, String colour, String shape) {
        double at = across(effect.allocation()) + shift;
        if (effect.lower() != null && effect.upper() != null) {
            svg.line(at, down(effect.lower()), at, down(effect.upper()), "stroke", colour);
        }
        if (effect.estimate() != null) {
            svg.mark(at, down(effect.estimate()), "M0 -4" + shape, "fill", colour);
        }
    }

    private void curve(List<ModelEffect> effects, Set<Double> unsupported) {
        Deque<String> band = new ArrayDeque<>();
        List<String> line = new ArrayList<>();
        for (ModelEffect effect : effects) {
            if (effect.lower() != null && effect.upper() != null) {
                band.addFirst(point(effect.allocation(), effect.lower()));
                band.addLast(point(effect.allocation(), effect.upper()));
                svg.line(
                        across(effect.allocation()),
                        down(effect.lower()),
                        across(effect.allocation()),
                        down(effect.upper()),
                        "stroke",
                        COLOUR);
            }
            if (effect.estimate() != null) {
                line.add(point(effect.allocation(), effect.estimate()));
            }
        }
        svg.shape("polygon", "points", String.join(" ", band), "fill", COLOUR, "fill-opacity", 0.15)
                .shape(
                        "polyline",
                        "points",
                        String.join(" ", line),
                        "fill",
                        "none",
                        "stroke",
                        COLOUR,
                        "stroke-width",
                        2);
        for (ModelEffect effect : effects) {
            if (effect.estimate() != null) {
                boolean hollow = unsupported.contains(effect.allocation()) || unsupported.contains(effect.versus());
                svg.circle(
                        across(effect.allocation()),
                        down(effect.estimate()),
                        3.2,
                        "fill",
                        hollow ? "#fff" : COLOUR,
                        "stroke",
                        COLOUR,
                        "stroke-width",
                        1.5);
            }
        }
    }

    private String point(double allocation, double value) {
        return NumberFormats.fixed(across(allocation), 1) + "," + NumberFormats.fixed(down(value), 1);
    }

    private double across(double value) {
        return LEFT + (RIGHT - LEFT) * x.position(value);
    }

    private double down(double value) {
        return BOTTOM - (BOTTOM - TOP) * y.position(value);
    }
}
