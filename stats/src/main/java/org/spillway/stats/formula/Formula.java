package org.spillway.stats.formula;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.spillway.stats.formula.Expression.Call;
import org.spillway.stats.formula.Expression.Variable;
import org.spillway.stats.numeric.EstimationException;

/** The right-hand side of a model. Its text is parsed, and never run. */
public final class Formula {
    static final int MOST_COLUMNS = 100;
    private static final int LONGEST = 2000;

    private final List<Set<Expression>> terms;

    private Formula(List<Set<Expression>> terms) {
        this.terms = terms;
    }

    /** Throws an {@link EstimationException} that says where the text goes wrong. */
    public static Formula parse(String text) {
        if (text.length() > LONGEST) {
            throw new EstimationException("it has more than " + LONGEST + " characters");
        }
        return new Formula(Terms.parse(text));
    }

    List<Set<Expression>> terms() {
        return terms;
    }

    public boolean hasIntercept() {
        return terms.contains(Terms.INTERCEPT);
    }

    /** The columns that it names, each once. */
    public List<String> variables() {
        return variables(expressions());
    }

    /** The columns that it reads of a unit's neighbours. */
    public List<String> neighbourVariables() {
        return variables(overNeighbours().flatMap(Expression::all));
    }

    public boolean needsTies() {
        return overNeighbours().findAny().isPresent();
    }

    /** Refuses a use of the neighbours' treatment that their number treated does not settle. */
    public void requireStratified(String treatment) {
        overNeighbours()
                .filter(call -> call.reads(treatment) && !call.parts().equals(List.of(new Variable(treatment))))
                .findFirst()
                .ifPresent(call -> {
                    throw new EstimationException(
                            "it has " + call.text() + ", but neighbours' treatment may enter only as share(" + treatment
                                    + ") or count(" + treatment + ")");
                });
    }

    private Stream<Expression> overNeighbours() {
        return expressions().filter(part -> part instanceof Call call && call.overNeighbours());
    }

    private Stream<Expression> expressions() {
        return terms.stream().flatMap(Set::stream).flatMap(Expression::all);
    }

    private static List<String> variables(Stream<Expression> expressions) {
        return expressions
                .filter(Variable.class::isInstance)
                .map(Expression::text)
                .distinct()
                .toList();
    }
}
