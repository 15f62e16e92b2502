package org.spillway.stats.doi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.numeric.EstimationException;

/** The columns of some {@link Features} for the counted units, under any treatment of a unit and of the others. */
final class FeatureColumns {
    private final Units units;
    private final Treatment treatment;
    private final Formula formula;
    private final int[] everyone;
    private final Map<String, double[]> unchanging = new HashMap<>();
    private final Map<String, Sum> changing = new LinkedHashMap<>();

    /** A share or count, of one term of the treatment. */
    private final class Sum {
        private final NeighbourTerm reach;
        private final int term;
        private final Formula value;
        private final double[] weights;
        private final double[] divisors;

        Sum(NeighbourTerm reach, int term) {
            this.reach = reach;
            this.term = term;
            value = reach.value().formula(List.of(""));
            double[] ones = filled(1);
            Features weight = reach.weight();
            weights = weight == null
                    ? ones
                    : units.table(weight.formula(List.of("")), Map.of(), everyone)
                            .cells();
            if (reach.share() && Arrays.stream(weights).anyMatch(one -> one < 0)) {
                throw new EstimationException("a weight of " + reach.text() + " is below 0; a share needs 0 or more");
            }
            divisors = reach.share() ? reach.sums(units.neighbours, weights) : ones;
        }

        /** What each unit gives to those whom it reaches. */
        double[] given(double[] assignment) {
            return units.table(value, Map.of(Features.quoted(treatment.name), terms(term, assignment)), everyone)
                    .cells();
        }

        double[] received(double[] given) {
            Arrays.setAll(given, unit -> given[unit] * weights[unit]);
            double[] sums = reach.sums(units.neighbours, given);
            Arrays.setAll(sums, unit -> divisors[unit] == 0 ? 0 : sums[unit] / divisors[unit]);
            return sums;
        }
    }

    FeatureColumns(Features features, Units units) {
        this.units = units;
        treatment = units.treatment;
        everyone = IntStream.range(0, units.size()).toArray();
        formula = features.formula(IntStream.range(0, treatment.terms())
                .mapToObj(treatment::suffix)
                .toList());
        for (NeighbourTerm reach : features.reaches()) {
            if (reach.value().readsTreatment()) {
                for (int term = 0; term < treatment.terms(); term++) {
                    changing.put(Features.quoted(reach.text() + treatment.suffix(term)), new Sum(reach, term));
                }
            } else {
                Sum sum = new Sum(reach, 0);
                unchanging.put(Features.quoted(reach.text()), sum.received(sum.given(treatment.values)));
            }
        }
    }

    double[] filled(double value) {
        double[] values = new double[everyone.length];
        Arrays.fill(values, value);
        return values;
    }

    private double[] terms(int term, double[] assignment) {
        return Arrays.stream(assignment)
                .map(value -> treatment.term(term, value))
                .toArray();
    }

    /** Each share and count of the treatment, for every unit. */
    double[][] exposures(double[] assignment) {
        return changing.values().stream()
                .map(sum -> sum.received(sum.given(assignment)))
                .toArray(double[][]::new);
    }

    /** Their exact means when each unit is treated with its chance, for each is linear in what the units give. */
    double[][] meanExposures(double[] chances) {
        List<double[]> means = new ArrayList<>();
        for (Sum sum : changing.values()) {
            double[] mean = new double[chances.length];
            for (int point = 0; point < treatment.points.length; point++) {
                double[] given = sum.given(filled(treatment.points[point]));
                for (int unit = 0; unit < mean.length; unit++) {
                    mean[unit] +=
                            given[unit] * (point == 0 ? 1 - chances[unit] : chances[unit] * treatment.shares[point]);
                }
            }
            means.add(sum.received(mean));
        }
        return means.toArray(double[][]::new);
    }

    NumberTable table(double[] own, double[][] exposures) {
        Map<String, double[]> lifted = new HashMap<>(unchanging);
        int next = 0;
        for (String name : changing.keySet()) {
            lifted.put(name, exposures[next++]);
        }
        for (int term = 0; term < treatment.terms(); term++) {
            lifted.put(Features.quoted(treatment.name + treatment.suffix(term)), terms(term, own));
        }
        return units.table(formula, lifted, units.counted);
    }

    NumberTable observed() {
        return table(treatment.values, exposures(treatment.values));
    }
}
