package org.spillway.stats.formula;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** Arithmetic on a unit's variables and its neighbours'. */
sealed interface Expression {
    /** The text with no needless spaces. Equal expressions have equal texts. */
    String text();

    List<Expression> parts();

    /** This expression and all those inside it. */
    default Stream<Expression> all() {
        return Stream.concat(Stream.of(this), parts().stream().flatMap(Expression::all));
    }

    default boolean reads(String variable) {
        return all().anyMatch(new Variable(variable)::equals);
    }

    record Constant(double value, String text) implements Expression {
        @Override
        public List<Expression> parts() {
            return List.of();
        }
    }

    record Variable(String text) implements Expression {
        @Override
        public List<Expression> parts() {
            return List.of();
        }
    }

    record Call(Operation operation, Expression argument) implements Expression {
        @Override
        public String text() {
            return operation == Operation.NEGATE ? "-" + argument.text() : operation.word + "(" + argument.text() + ")";
        }

        @Override
        public List<Expression> parts() {
            return List.of(argument);
        }

        boolean overNeighbours() {
            return operation == Operation.SHARE || operation == Operation.COUNT;
        }
    }

    record Binary(char operator, Expression left, Expression right) implements Expression {
        @Override
        public String text() {
            return left.text() + operator + right.text();
        }

        @Override
        public List<Expression> parts() {
            return List.of(left, right);
        }

        double apply(double a, double b) {
            return switch (operator) {
                case '+' -> a + b;
                case '-' -> a - b;
                case '*' -> a * b;
                case '/' -> a / b;
                default -> b == 2 ? a * a : FastMath.pow(a, b);
            };
        }
    }

    enum Operation {
        ABS("abs"),
        LOG("log"),
        SQRT("sqrt"),
        EXP("exp"),
        AS_IS("I"),
        FACTOR("factor"),
        SHARE("share"),
        COUNT("count"),
        BRACKETS(""),
        NEGATE("-");

        final String word;

        Operation(String word) {
            this.word = word;
        }

        double apply(double x) {
            return switch (this) {
                case ABS -> Math.abs(x);
                case LOG -> FastMath.log(x);
                case SQRT -> Math.sqrt(x);
                case EXP -> FastMath.exp(x);
                case NEGATE -> -x;
                default -> x;
            };
        }
    }
}
