package org.spillway.stats.formula;

import java.util.Arrays;
import java.util.function.Supplier;
import org.spillway.stats.formula.Expression.Binary;
import org.spillway.stats.formula.Expression.Call;
import org.spillway.stats.formula.Expression.Constant;
import org.spillway.stats.formula.Expression.Operation;
import org.spillway.stats.formula.Expression.Variable;
import org.spillway.stats.numeric.EstimationException;

/** Parses variables and calls. Inside a call, operators have their meaning in arithmetic. */
final class Arithmetic {
    private static final int MOST_OPERANDS = 200;

    private final Tokens tokens;
    private int operands;

    Arithmetic(Tokens tokens) {
        this.tokens = tokens;
    }

    /** A variable or a call. Only one that stands outside every call may be a factor. */
    Expression named(boolean outermost) {
        String name = tokens.name();
        if (name == null) {
            throw tokens.expected("a column's name or a function");
        }
        if (!tokens.take('(')) {
            return new Variable(name);
        }
        Operation operation = Arrays.stream(Operation.values())
                .filter(known -> known.word.equals(name))
                .findFirst()
                .orElseThrow(() -> new EstimationException(
                        "it calls " + name + "(); expected abs, log, sqrt, exp, I, factor, share or count"));
        Call call = new Call(operation, tokens.bracketed(this::sum));
        if (operation == Operation.FACTOR && !(outermost && call.argument() instanceof Variable)) {
            throw new EstimationException(call.text() + " must name one column, and stand inside no other function");
        }
        return call;
    }

    private Expression sum() {
        return chain('+', '-', () -> chain('*', '/', this::signed));
    }

    private Expression chain(char one, char other, Supplier<Expression> operand) {
        Expression left = operand.get();
        for (char next = tokens.peek(); next == one || next == other; next = tokens.peek()) {
            tokens.take(next);
            left = new Binary(next, left, operand.get());
        }
        return left;
    }

    private Expression signed() {
        if (tokens.take('-')) {
            return new Call(Operation.NEGATE, tokens.nested(this::signed));
        }
        Expression base = operand();
        return tokens.take('^') ? new Binary('^', base, tokens.nested(this::signed)) : base;
    }

    private Expression operand() {
        if (++operands > MOST_OPERANDS) {
            throw new EstimationException("its functions hold more than " + MOST_OPERANDS + " values");
        }
        if (tokens.take('(')) {
            return new Call(Operation.BRACKETS, tokens.bracketed(this::sum));
        }
        String number = tokens.number();
        return number == null ? named(false) : new Constant(Double.parseDouble(number), number);
    }
}
