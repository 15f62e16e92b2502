package org.spillway.ingest.files;

import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.mcb.Estimates;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;

/** Subgroups' effects as some other analysis estimated them: a table of subgroup, estimate and se. */
public record EstimateTable(List<Effect> effects) {
    private static final double LEAST_SE = 1e-15;
    private static final Set<String> SUMMARIES = Set.of("total", "overall", "all", "pooled", "sum", "mean");

    public record Effect(String subgroup, double estimate, double se, long line) {}

    public static EstimateTable read(Path path, ValueNotation.@Nullable DecimalMark mark, Consumer<String> warnings) {
        return read(path, new ReadContext(new ValueNotation(null, List.of(), mark), Instant.EPOCH, warnings));
    }

    public static EstimateTable read(Path path, ReadContext reading) {
        Consumer<String> warnings = reading.warnings();
        ProblemList problems = new ProblemList();
        Table table = Table.require(path, List.of("subgroup", "estimate", "se"), problems, reading);
        int subgroup = table.required("subgroup", "");
        int estimate = table.required("estimate", "");
        int se = table.required("se", "");
        problems.refuseIfAny();
        DecimalCells decimals = new DecimalCells(table, reading.notation().decimal());
        Map<String, Effect> effects = new LinkedHashMap<>();
        table.forEach(row -> {
            NameMatching.refuseError("subgroup", row.cell(subgroup));
            Effect effect = new Effect(
                    Limits.label("subgroup", row.cell(subgroup)),
                    decimals.read("estimate", row.cell(estimate), row.line()),
                    decimals.read("se", row.cell(se), row.line()),
                    row.line());
            if (effect.se < LEAST_SE) {
                throw new InputException(
                        "se is " + Spelling.quote(row.cell(se)) + "; expected a number above 0, and at least 1e-15");
            }
            Effect first = effects.putIfAbsent(NameMatching.key(effect.subgroup), effect);
            if (first != null && (first.estimate != effect.estimate || first.se != effect.se)) {
                throw new InputException(
                        "subgroup " + Spelling.quote(effect.subgroup) + " has other numbers on line " + first.line);
            }
        });
        decimals.finish();
        problems.refuseIfAny();
        if (effects.size() < 2 || effects.size() > Limits.SUBGROUPS) {
            throw new InputException(
                    table.name(),
                    0,
                    "has " + effects.size() + (effects.size() == 1 ? " subgroup" : " subgroups") + "; expected 2 to "
                            + Limits.SUBGROUPS + " to compare");
        }
        effects.forEach((key, effect) -> {
            if (SUMMARIES.contains(key)) {
                warnings.accept(new Problem(
                                table.name(),
                                effect.line,
                                Spelling.quote(effect.subgroup)
                                        + " was compared as a subgroup. If it sums up the others, delete it.")
                        .toString());
            }
        });
        return new EstimateTable(List.copyOf(effects.values()));
    }

    public List<String> names() {
        return effects.stream().map(Effect::subgroup).toList();
    }

    public Estimates estimates(double df) {
        return Estimates.independent(
                effects.stream().mapToDouble(Effect::estimate).toArray(),
                effects.stream().mapToDouble(Effect::se).toArray(),
                df);
    }
}
