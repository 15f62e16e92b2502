package org.spillway.trial.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.formula.Variables;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit.StratumAllocation;

/**
 * Chances of treatment: one for everyone, or one for each stratum, as in {@code north=0.6,south=0.4}.
 *
 * @param option how a refusal names it
 * @param column that holds the strata, or null if there is one chance
 */
record DoiAllocations(String option, @Nullable String column, List<StratumAllocation> chances) {
    private static final int MOST_STRATA = 100;

    /** Null if the option is absent. A design's chances may be one number, and may not be 0 or 1. */
    static @Nullable DoiAllocations read(ModelSettings settings, String option, boolean design) {
        if (!settings.has(option)) {
            return null;
        }
        String name = settings.name(option);
        String text = settings.required(option, "chances");
        boolean single = design && !text.contains("=");
        List<StratumAllocation> chances = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String item : single ? new String[] {"=" + text} : text.split(",", MOST_STRATA)) {
            int equals = item.lastIndexOf('=');
            double chance = Limits.numberOrNaN(item.substring(equals + 1).strip());
            String stratum = item.substring(0, Math.max(0, equals)).strip();
            double least = design ? 1e-6 : 0;
            if ((stratum.isEmpty() && !single)
                    || !(chance >= least && chance <= 1 - least)
                    || !seen.add(Column.key(stratum))) {
                throw new InputException(name + " is " + Spelling.quote(text) + "; expected "
                        + (design ? "a chance above 0 and below 1, or one" : "a share from 0 to 1")
                        + " for each stratum, such as north=0.6,south=0.4");
            }
            chances.add(new StratumAllocation(stratum, chance));
        }
        return new DoiAllocations(
                name,
                single ? null : settings.requiredColumn("strata", "the column of the strata that " + name + " names"),
                List.copyOf(chances));
    }

    /** Each unit's. */
    double[] of(FitColumns cells) {
        double[] each = new double[cells.size()];
        if (column == null) {
            Arrays.fill(each, chances.get(0).allocation());
            return each;
        }
        List<String> named =
                chances.stream().map(one -> Column.key(one.stratum())).toList();
        Variables.Factor strata = cells.factor(column);
        int[] positions = strata.levels().stream()
                .map(Column::key)
                .mapToInt(named::indexOf)
                .toArray();
        for (int level = 0; level < positions.length; level++) {
            if (positions[level] < 0) {
                throw new InputException(option + " has nothing for the stratum "
                        + Spelling.quote(strata.levels().get(level)) + " of " + Spelling.printable(column));
            }
        }
        Arrays.setAll(
                each, i -> chances.get(positions[strata.codes().applyAsInt(i)]).allocation());
        return each;
    }

    /** To six decimals, for it names an allocation. */
    static double mean(double[] chances) {
        double sum = 0;
        for (double chance : chances) {
            sum += chance;
        }
        return Math.rint(1e6 * sum / chances.length) / 1e6;
    }
}
