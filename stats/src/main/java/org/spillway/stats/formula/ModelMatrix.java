package org.spillway.stats.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.formula.Evaluator.Value;
import org.spillway.stats.formula.Expression.Call;
import org.spillway.stats.formula.Expression.Operation;
import org.spillway.stats.formula.Expression.Variable;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.EstimationException;

/** A formula's columns, named and coded as R does, for any treatment of a unit and its neighbours. */
public final class ModelMatrix {
    private final Evaluator evaluator;
    private final int[] units;
    private final List<Part> columns = new ArrayList<>();

    /** A column, or one of the things that it multiplies. */
    private record Part(String name, Value value, boolean needsCount) {
        Part times(Part other) {
            return new Part(
                    name + ":" + other.name,
                    (unit, z, count) -> value.at(unit, z, count) * other.value.at(unit, z, count),
                    needsCount || other.needsCount);
        }
    }

    /** The units are those whose rows will be asked for. A factor has only the levels found among them. */
    public ModelMatrix(Formula formula, Variables variables, Graph graph, String treatment, int[] units) {
        evaluator = new Evaluator(variables, graph, treatment);
        this.units = units;
        boolean spansConstant = formula.hasIntercept();
        for (Set<Expression> term : formula.terms()) {
            List<Part> products = List.of();
            for (Expression expression : term) {
                Set<Expression> rest = new HashSet<>(term);
                rest.remove(expression);
                // A factor drops its first level when an earlier term already spans the rest of this one.
                boolean contrasts = rest.isEmpty() ? spansConstant : spanned(rest, term, formula);
                String factor = factorName(expression);
                spansConstant |= factor != null && rest.isEmpty();
                List<Part> parts =
                        factor == null ? List.of(numeric(expression)) : indicators(expression, factor, contrasts);
                requireRoom(Math.max(1, products.size()) * (long) parts.size(), expression);
                products = products.isEmpty() ? parts : multiply(products, parts);
            }
            columns.addAll(term.isEmpty() ? List.of(new Part("(Intercept)", (unit, z, count) -> 1, false)) : products);
        }
    }

    private static boolean spanned(Set<Expression> rest, Set<Expression> term, Formula formula) {
        return formula.terms().stream()
                .takeWhile(other -> !other.equals(term))
                .anyMatch(other -> other.containsAll(rest));
    }

    private static List<Part> multiply(List<Part> left, List<Part> right) {
        return right.stream().flatMap(b -> left.stream().map(a -> a.times(b))).toList();
    }

    private void requireRoom(long more, Expression expression) {
        if (columns.size() + more > Formula.MOST_COLUMNS) {
            throw new EstimationException("with " + expression.text() + " the model has " + (columns.size() + more)
                    + " columns; the limit is " + Formula.MOST_COLUMNS);
        }
    }

    private @Nullable String factorName(Expression expression) {
        if (expression instanceof Call call && call.operation() == Operation.FACTOR) {
            return call.argument().text();
        }
        boolean text = expression instanceof Variable
                && !expression.reads(evaluator.treatment())
                && evaluator.variables().isText(expression.text());
        return text ? expression.text() : null;
    }

    private Part numeric(Expression expression) {
        return new Part(expression.text(), evaluator.of(expression), evaluator.readsNeighboursTreatment(expression));
    }

    private List<Part> indicators(Expression expression, String name, boolean contrasts) {
        Variables.Factor factor = evaluator.variables().factor(name);
        int[] present =
                Arrays.stream(units).map(factor.codes()).distinct().sorted().toArray();
        if (present.length < 2) {
            throw new EstimationException(
                    expression.text() + " has the same value for every unit. Take it out of the model.");
        }
        boolean own = name.equals(evaluator.treatment());
        return Arrays.stream(present)
                .skip(contrasts ? 1 : 0)
                .mapToObj(level -> new Part(
                        expression.text() + "=" + factor.levels().get(level),
                        (unit, z, count) -> (own ? z : factor.codes().applyAsInt(unit)) == level ? 1 : 0,
                        false))
                .toList();
    }

    public List<String> names() {
        return columns.stream().map(Part::name).toList();
    }

    /** A unit's row if its own treatment were z, and that count of its neighbours were treated. */
    public double[] row(int unit, int z, int count) {
        double[] row = new double[columns.size()];
        for (int j = 0; j < row.length; j++) {
            row[j] = cell(columns.get(j), unit, z, count);
        }
        return row;
    }

    /** Adds the mean of a unit's row over the count of its treated neighbours, which has the given chances. */
    public void addExpectedRow(int unit, int z, double[] chances, double[] total) {
        for (int j = 0; j < total.length; j++) {
            Part column = columns.get(j);
            if (!column.needsCount) {
                total[j] += cell(column, unit, z, 0);
                continue;
            }
            for (int count = 0; count < chances.length; count++) {
                if (chances[count] > 0) {
                    total[j] += chances[count] * cell(column, unit, z, count);
                }
            }
        }
    }

    private static double cell(Part column, int unit, int z, int count) {
        double value = column.value.at(unit, z, count);
        if (!(Math.abs(value) < 1e100)) {
            throw new EstimationException("the term " + column.name + " is infinite or undefined for some units"
                    + (column.needsCount ? " when " + count + " of their neighbours are treated" : ""));
        }
        return value;
    }
}
