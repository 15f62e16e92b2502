package org.spillway.trial.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.doi.Treatment;
import org.spillway.stats.formula.Variables;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/**
 * How the treatment of {@code doi} is read.
 *
 * @param control the arm with which the others are compared, or null for one with a usual name
 * @param controlOption how a refusal names that option
 * @param doses at which effects are wanted
 */
record DoiTreatment(
        String column, TreatmentType type, @Nullable String control, String controlOption, List<Double> doses) {
    private static final int MOST_LEVELS = 10;
    private static final Set<String> USUAL_CONTROLS = Set.of("0", "control", "untreated", "placebo", "none");

    static DoiTreatment read(ModelSettings settings, ColumnRoles roles) {
        TreatmentType type = Objects.requireNonNullElse(
                DoiSettings.choice(settings, "treatment_type", TreatmentType.class), TreatmentType.BINARY);
        requireType(settings, "control", type, TreatmentType.CATEGORICAL);
        requireType(settings, "doses", type, TreatmentType.CONTINUOUS);
        List<Double> doses = DoiSettings.items(settings, "doses", MOST_LEVELS).stream()
                .map(item -> Limits.number(settings.name("doses"), item) + 0.0)
                .distinct()
                .sorted()
                .toList();
        if (doses.contains(0.0)) {
            throw new InputException(
                    settings.name("doses") + " has 0, which is the control that doses are compared with");
        }
        return new DoiTreatment(roles.treatment(), type, settings.column("control"), settings.name("control"), doses);
    }

    private static void requireType(ModelSettings settings, String option, TreatmentType type, TreatmentType needed) {
        if (settings.has(option) && type != needed) {
            throw new InputException(
                    settings.name(option) + " needs " + settings.name("treatment_type") + " " + Spelling.of(needed));
        }
    }

    boolean[] treated(FitColumns cells) {
        if (type == TreatmentType.BINARY) {
            return cells.binary(column);
        }
        double[] values = values(cells, column);
        boolean[] treated = new boolean[values.length];
        IntStream.range(0, values.length).forEach(i -> treated[i] = values[i] != 0);
        return treated;
    }

    Treatment of(FitColumns cells) {
        double[] values = values(cells, column);
        return type == TreatmentType.CONTINUOUS
                ? Treatment.doses(
                        column,
                        values,
                        doses.stream().mapToDouble(Double::doubleValue).toArray())
                : Treatment.arms(column, values, arms(cells));
    }

    /** The names of the levels that have effects of their own. */
    List<String> levels(FitColumns cells) {
        if (type == TreatmentType.CONTINUOUS) {
            return doses.stream().map(Column::spelt).toList();
        }
        List<String> arms = arms(cells);
        return arms.size() > 2 ? arms.subList(1, arms.size()) : List.of();
    }

    /** The treatment's column, or another of its kind, as the sampler codes it. */
    double[] values(FitColumns cells, String name) {
        if (type == TreatmentType.CONTINUOUS) {
            return cells.numbers(name);
        }
        if (type == TreatmentType.BINARY && name.equals(column)) {
            boolean[] treated = cells.binary(name);
            return IntStream.range(0, treated.length)
                    .mapToDouble(i -> treated[i] ? 1 : 0)
                    .toArray();
        }
        List<String> arms = arms(cells).stream().map(Column::key).toList();
        Variables.Factor factor = cells.factor(name);
        int[] positions = factor.levels().stream()
                .map(Column::key)
                .mapToInt(arms::indexOf)
                .toArray();
        for (int level = 0; level < positions.length; level++) {
            if (positions[level] < 0) {
                throw new InputException(
                        name + " has " + Spelling.quote(factor.levels().get(level)) + ", an arm that no unit was in");
            }
        }
        return IntStream.range(0, cells.size())
                .mapToDouble(i -> positions[factor.codes().applyAsInt(i)])
                .toArray();
    }

    /** With control first. */
    private List<String> arms(FitColumns cells) {
        if (type == TreatmentType.BINARY) {
            return List.of("0", "1");
        }
        List<String> arms = new ArrayList<>(cells.factor(column).levels());
        if (arms.size() < 2 || arms.size() > MOST_LEVELS) {
            throw new InputException(Spelling.printable(column) + " has " + arms.size()
                    + " different values; expected 2 to " + MOST_LEVELS + " arms");
        }
        List<String> controls = arms.stream()
                .filter(arm -> control == null
                        ? USUAL_CONTROLS.contains(Column.key(arm))
                        : Column.key(arm).equals(Column.key(control)))
                .toList();
        if (controls.size() != 1) {
            throw new InputException(
                    controlOption + (control == null ? " is missing" : " is " + Spelling.quote(control))
                            + "; give the control arm, one of " + Spelling.printable(String.join(", ", arms)));
        }
        arms.remove(controls.get(0));
        arms.add(0, controls.get(0));
        return arms;
    }
}
