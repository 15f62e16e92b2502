package org.spillway.stats.doi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.formula.ModelMatrix;
import org.spillway.stats.formula.Variables;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.EstimationException;

/** The units of a study, with all that is known of them before their outcomes. */
public final class Units {
    final Treatment treatment;
    final Neighbours neighbours;
    /** Those over whom means are taken. The rest lack a covariate, and count only for what they do to others. */
    final int[] counted;

    private final Variables variables;
    private final Graph untied;
    private final Map<String, double[]> known = new HashMap<>();

    public Units(Variables variables, Treatment treatment, Neighbours neighbours, int[] counted) {
        this.variables = variables;
        this.treatment = treatment;
        this.neighbours = neighbours;
        this.counted = counted;
        untied = Graph.of(size(), new int[0]);
    }

    int size() {
        return treatment.values.length;
    }

    /** Each counted unit's value of a formula of one column, under the treatment that was given. */
    public double[] observed(Features term) {
        FeatureColumns columns = new FeatureColumns(term, this);
        NumberTable table = columns.observed();
        if (table.width() != 1) {
            throw new EstimationException("it makes " + table.width() + " columns; expected one");
        }
        return table.cells();
    }

    /** A formula's columns other than its intercept, for some units, with values for the variables lifted out of it. */
    NumberTable table(Formula formula, Map<String, double[]> lifted, int[] units) {
        ModelMatrix matrix = new ModelMatrix(formula, new Lifted(lifted), untied, "", units);
        int first = formula.hasIntercept() ? 1 : 0;
        List<String> names = matrix.names();
        NumberTable table = new NumberTable(names.subList(first, names.size()), units.length);
        for (int i = 0; i < units.length; i++) {
            System.arraycopy(matrix.row(units[i], 0, 0), first, table.cells(), i * table.width(), table.width());
        }
        return table;
    }

    private final class Lifted implements Variables {
        private final Map<String, double[]> lifted;

        Lifted(Map<String, double[]> lifted) {
            this.lifted = lifted;
        }

        private Optional<Centrality> centrality(String name) {
            return Stream.of(Centrality.values())
                    .filter(kind -> name.equals(kind.word() + "()"))
                    .findFirst();
        }

        private boolean isColumn(String name) {
            return !lifted.containsKey(name) && centrality(name).isEmpty();
        }

        @Override
        public boolean isText(String name) {
            return isColumn(name) && !known.containsKey(name) && variables.isText(name);
        }

        @Override
        public double[] numbers(String name) {
            double[] values = lifted.get(name);
            return values != null
                    ? values
                    : known.computeIfAbsent(
                            name,
                            unused -> centrality(name)
                                    .map(kind -> neighbours.centrality(kind, size()))
                                    .orElseGet(() -> variables.numbers(name)));
        }

        @Override
        public Factor factor(String name) {
            if (!isColumn(name)) {
                throw new EstimationException("factor() takes a covariate, and not " + name);
            }
            return variables.factor(name);
        }
    }
}
