package org.spillway.reporting.compose;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Cell;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.GroupEffects;
import org.spillway.trial.report.ModelFit.ModelEffect;

/**
 * Some of a fit's effects with the columns that they need, for any format to lay out.
 *
 * @param interval {@code fixed-sample}, {@code credible} or {@code none}
 */
public record EffectTable(Part part, String interval, List<Row> rows) {
    private static final List<String> ESTIMANDS = List.of(
            "mean",
            "mean_untreated",
            "mean_treated",
            "direct",
            "overall",
            "spillover_untreated",
            "spillover_treated",
            "total");

    /** What the effects are of. */
    public enum Part {
        EFFECTS("Over all units"),
        HORVITZ_THOMPSON("Horvitz-Thompson, by weighting alone"),
        ASSIGNMENTS("With the others' treatments held at one assignment"),
        GROUPS("By group");

        private final String title;

        Part(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** With an assignment, the effect's allocation means nothing. */
    public record Row(
            ModelEffect effect,
            @Nullable GroupEffects group,
            @Nullable String assignment) {
        public String name() {
            return nameOf(effect);
        }

        /** Whom the effect supposes to be treated. */
        public String setting() {
            return assignment != null
                    ? Spelling.printable(assignment)
                    : effect.stratumAllocations() != null
                            ? "by stratum"
                            : share(effect.allocation()).shown();
        }

        /** Empty for an effect over all units. */
        public String groupTitle() {
            return group == null
                    ? ""
                    : Spelling.printable(group.group()) + " (" + NumberFormats.count(group.units(), "unit") + ")";
        }
    }

    /** A column of numbers. */
    public record Figure(String heading, Function<ModelEffect, @Nullable Double> value, EstimateFormat digits) {}

    /** Each part that the fit has. */
    public static List<EffectTable> of(ModelFit fit) {
        String interval = ModelSentences.interval(fit);
        return Stream.of(
                        new EffectTable(Part.EFFECTS, interval, rows(fit.effects(), null)),
                        new EffectTable(
                                Part.HORVITZ_THOMPSON, ModelSentences.FIXED_SAMPLE, rows(fit.horvitzThompson(), null)),
                        new EffectTable(
                                Part.ASSIGNMENTS,
                                interval,
                                fit.assignmentEffects().stream()
                                        .map(EffectTable::row)
                                        .toList()),
                        new EffectTable(
                                Part.GROUPS,
                                interval,
                                fit.groups().stream()
                                        .flatMap(group -> rows(group.effects(), group).stream())
                                        .toList()))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    /** The effects of each estimand and level, in the order in which they are shown. */
    public static List<List<ModelEffect>> byEstimand(List<ModelEffect> effects) {
        return Stream.concat(ESTIMANDS.stream(), effects.stream().map(ModelEffect::estimand))
                .flatMap(estimand ->
                        effects.stream().filter(effect -> effect.estimand().equals(estimand)))
                .map(EffectTable::nameOf)
                .distinct()
                .map(name -> effects.stream()
                        .filter(effect -> nameOf(effect).equals(name))
                        .toList())
                .toList();
    }

    /** The estimand, with the level of treatment if it has one. */
    public static String nameOf(ModelEffect effect) {
        return effect.estimand() + (effect.level() == null ? "" : ": " + Spelling.printable(effect.level()));
    }

    /** A share that was chosen has few digits, and keeps them. One that was counted is rounded. */
    public static Cell share(double share) {
        String exact = NumberFormats.exact(share);
        return new Cell(exact.length() > 10 ? NumberFormats.rounded(share) : exact, share);
    }

    private static List<Row> rows(List<ModelEffect> effects, @Nullable GroupEffects group) {
        return byEstimand(effects).stream()
                .flatMap(List::stream)
                .map(effect -> new Row(effect, group, null))
                .toList();
    }

    private static Row row(ModelFit.AssignmentEffect e) {
        return new Row(
                new ModelEffect(
                        e.estimand(),
                        0,
                        null,
                        e.estimate(),
                        e.se(),
                        e.lower(),
                        e.upper(),
                        e.monteCarloSe(),
                        e.rHat(),
                        e.effectiveSamples(),
                        e.level(),
                        null),
                null,
                e.assignment());
    }

    /** The heading of {@link Row#setting}. */
    public String settingHeading() {
        return part == Part.ASSIGNMENTS ? "Assignment" : "Allocation";
    }

    public boolean hasVersus() {
        return values(ModelEffect::versus).length > 0;
    }

    public List<Figure> figures() {
        double[] errors = values(ModelEffect::se);
        double[] estimates = values(ModelEffect::estimate);
        EstimateFormat digits = EstimateFormat.of(
                errors.length > 0
                        ? errors[errors.length / 2]
                        : estimates.length > 0 ? estimates[estimates.length - 1] / 10 : 0);
        List<Figure> figures = new ArrayList<>(List.of(new Figure("Estimate", ModelEffect::estimate, digits)));
        if (!interval.equals(ModelFit.Sampling.NONE)) {
            figures.add(new Figure(interval.equals(ModelFit.Sampling.CREDIBLE) ? "SD" : "SE", ModelEffect::se, digits));
            figures.add(new Figure("Lower", ModelEffect::lower, digits));
            figures.add(new Figure("Upper", ModelEffect::upper, digits));
        }
        Stream.of(
                        new Figure(
                                "MCSE",
                                ModelEffect::monteCarloSe,
                                new EstimateFormat(digits.decimals() + 1, digits.exponent())),
                        new Figure("R-hat", ModelEffect::rHat, new EstimateFormat(3, 0)),
                        new Figure("ESS", ModelEffect::effectiveSamples, new EstimateFormat(0, 0)))
                .filter(figure -> values(figure.value()).length > 0)
                .forEach(figures::add);
        return figures;
    }

    /** Their sizes, rising. */
    private double[] values(Function<ModelEffect, @Nullable Double> column) {
        return rows.stream()
                .map(Row::effect)
                .map(column)
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .sorted()
                .toArray();
    }
}
