package org.spillway.stats.formula;

import java.util.Arrays;
import org.spillway.stats.formula.Expression.Binary;
import org.spillway.stats.formula.Expression.Call;
import org.spillway.stats.formula.Expression.Constant;
import org.spillway.stats.formula.Expression.Operation;
import org.spillway.stats.graph.Graph;

/** Turns expressions into functions of a unit's exposure. What treatment cannot change is worked out once. */
record Evaluator(Variables variables, Graph graph, String treatment) {
    /** An expression's value for a unit whose own treatment is z, and of whose neighbours some count are treated. */
    interface Value {
        double at(int unit, int z, int count);
    }

    Value of(Expression expression) {
        Value value = compile(expression);
        if (expression.reads(treatment)) {
            return value;
        }
        double[] fixed = fixed(value);
        return (unit, z, count) -> fixed[unit];
    }

    boolean readsNeighboursTreatment(Expression expression) {
        return expression
                .all()
                .anyMatch(part -> part instanceof Call call && call.overNeighbours() && call.reads(treatment));
    }

    private double[] fixed(Value value) {
        double[] values = new double[graph.units()];
        Arrays.setAll(values, unit -> value.at(unit, 0, 0));
        return values;
    }

    private Value compile(Expression expression) {
        if (expression instanceof Constant constant) {
            return (unit, z, count) -> constant.value();
        }
        if (expression instanceof Binary binary) {
            Value left = compile(binary.left());
            Value right = compile(binary.right());
            return (unit, z, count) -> binary.apply(left.at(unit, z, count), right.at(unit, z, count));
        }
        if (expression instanceof Call call) {
            Value inner = compile(call.argument());
            return call.overNeighbours()
                    ? overNeighbours(call, inner)
                    : (unit, z, count) -> call.operation().apply(inner.at(unit, z, count));
        }
        if (expression.text().equals(treatment)) {
            return (unit, z, count) -> z;
        }
        double[] numbers = variables.numbers(expression.text());
        return (unit, z, count) -> numbers[unit];
    }

    private Value overNeighbours(Call call, Value inner) {
        boolean share = call.operation() == Operation.SHARE;
        if (call.reads(treatment)) {
            return (unit, z, count) -> share ? count / (double) Math.max(1, graph.degree(unit)) : count;
        }
        double[] sums = graph.sums(fixed(inner));
        return (unit, z, count) -> share ? sums[unit] / Math.max(1, graph.degree(unit)) : sums[unit];
    }
}
