package org.spillway.stats.formula;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.spillway.stats.numeric.EstimationException;

/** Parses the algebra of terms, after Wilkinson and Rogers. A term is the set of expressions that it multiplies. */
final class Terms {
    static final Set<Expression> INTERCEPT = Set.of();

    private final Tokens tokens;
    private final Arithmetic arithmetic;

    private Terms(String text) {
        tokens = new Tokens(text);
        arithmetic = new Arithmetic(tokens);
    }

    /** The terms in R's order: by how many expressions they multiply, and then as written. */
    static List<Set<Expression>> parse(String text) {
        Terms parser = new Terms(text);
        parser.tokens.take('~');
        Set<Set<Expression>> terms = parser.sum(true);
        if (!parser.tokens.atEnd()) {
            throw parser.tokens.expected("+, -, * or :");
        }
        if (terms.isEmpty()) {
            throw new EstimationException("it has no terms; write 1 for an intercept alone");
        }
        return terms.stream().sorted(Comparator.comparingInt(Set::size)).toList();
    }

    private Set<Set<Expression>> sum(boolean outermost) {
        Set<Set<Expression>> terms = new LinkedHashSet<>(outermost ? Set.of(INTERCEPT) : Set.of());
        boolean adds = !tokens.take('-');
        do {
            boolean zero = outermost && tokens.take('0');
            Set<Set<Expression>> next = zero || (outermost && tokens.take('1')) ? Set.of(INTERCEPT) : crossed();
            if (adds != zero) {
                terms.addAll(next);
            } else {
                terms.removeAll(next);
            }
            bound(terms);
            adds = tokens.take('+');
        } while (adds || tokens.take('-'));
        return terms;
    }

    private Set<Set<Expression>> crossed() {
        Set<Set<Expression>> terms = interacted();
        while (tokens.take('*')) {
            terms = cross(terms, interacted());
        }
        return terms;
    }

    private Set<Set<Expression>> interacted() {
        Set<Set<Expression>> terms = raised();
        while (tokens.take(':')) {
            terms = products(terms, raised());
        }
        return terms;
    }

    private Set<Set<Expression>> raised() {
        Set<Set<Expression>> base =
                tokens.take('(') ? tokens.bracketed(() -> sum(false)) : Set.of(Set.of(arithmetic.named(true)));
        if (!tokens.take('^')) {
            return base;
        }
        if (base.size() == 1) {
            // R would quietly read x^2 as x.
            throw new EstimationException("it raises one term to a power; write I(x^2) for a square");
        }
        char order = tokens.peek();
        if (order < '1' || order > '9') {
            throw tokens.expected("an order of interaction from 1 to 9");
        }
        tokens.take(order);
        Set<Set<Expression>> terms = base;
        for (char k = '1'; k < order; k++) {
            terms = cross(terms, base);
        }
        return terms;
    }

    private static Set<Set<Expression>> cross(Set<Set<Expression>> left, Set<Set<Expression>> right) {
        Set<Set<Expression>> terms = new LinkedHashSet<>(left);
        terms.addAll(right);
        terms.addAll(products(left, right));
        bound(terms);
        return terms;
    }

    private static Set<Set<Expression>> products(Set<Set<Expression>> left, Set<Set<Expression>> right) {
        Set<Set<Expression>> terms = new LinkedHashSet<>();
        for (Set<Expression> a : left) {
            for (Set<Expression> b : right) {
                Set<Expression> product = new LinkedHashSet<>(a);
                product.addAll(b);
                terms.add(product);
            }
            bound(terms);
        }
        return terms;
    }

    private static void bound(Set<Set<Expression>> terms) {
        if (terms.size() > Formula.MOST_COLUMNS) {
            throw new EstimationException("it has more than " + Formula.MOST_COLUMNS + " terms");
        }
    }
}
