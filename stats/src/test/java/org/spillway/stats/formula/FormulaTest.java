package org.spillway.stats.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Binomial;
import org.spillway.stats.numeric.EstimationException;

class FormulaTest {
    /** A path 0-1-2, and the isolate 3. */
    private static final Graph GRAPH = Graph.of(4, new int[] {0, 1, 2, 1, 1, 0, 3, 3});

    private static final Variables DATA = new Variables() {
        @Override
        public boolean isText(String name) {
            return name.equals("f");
        }

        @Override
        public double[] numbers(String name) {
            return new double[] {-2, 3, 4, 5};
        }

        @Override
        public Factor factor(String name) {
            return new Factor(List.of("a", "b", "c"), unit -> unit % 3);
        }
    };

    private static ModelMatrix matrix(String text) {
        return new ModelMatrix(Formula.parse(text), DATA, GRAPH, "Z", new int[] {0, 1, 2, 3});
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        x * y + x;           (Intercept) x y x:y
        y:x + x:y + x;       (Intercept) x y:x
        ~ (x + y + w)^2 - x:w; (Intercept) x y w x:y y:w
        f * x;               (Intercept) f=b f=c x f=b:x f=c:x
        f:x;                 (Intercept) f=a:x f=b:x f=c:x
        0 + x + f;           x f=a f=b f=c
        x - 1;               x
        1;                   (Intercept)
        """)
    void termsExpandAndFactorsAreCodedByTheRulesOfR(String text, String columns) {
        assertThat(matrix(text).names()).containsExactly(columns.split(" "));
    }

    @Test
    void functionsHoldArithmeticAndReachNeighbours() {
        ModelMatrix matrix = matrix("I(-x^2 + 6/2*3) + abs(x - 5) + Z:share(Z) + count(Z) + share(`x`) + count(1)");
        assertThat(matrix.row(1, 1, 1)).containsExactly(1, 0, 2, 1, 1, 2, 0.5);
        assertThat(matrix.row(3, 1, 0)).containsExactly(1, -16, 0, 0, 0, 0, 0);
    }

    @Test
    void aCurvedTermIsAveragedOverTheCountAndNotTakenAtItsMean() {
        double[] total = new double[2];
        matrix("I(share(Z)^2)").addExpectedRow(1, 0, new Binomial(0.3).chances(2), total);
        assertThat(total[1]).isCloseTo(0.3 * 0.3 + 0.3 * 0.7 / 2, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        y ~ x;        what follows the ~
        x + (1|g);    at character 6
        system(x);    calls system()
        x +;          ends too soon
        x^2;          I(x^2)
        log(x;        ends too soon
        a*b*c*d*e*g*h; more than 100 terms
        log(x);       log(x) is infinite or undefined
        """)
    void aFaultyFormulaSaysWhatIsWrong(String text, String cause) {
        assertThatThrownBy(() -> matrix(text).row(0, 0, 0))
                .isInstanceOf(EstimationException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "abs(", "I(-", "I(x^"})
    void nestingIsBounded(String opening) {
        assertThatThrownBy(() -> Formula.parse(opening.repeat(400) + "x")).hasMessageContaining("nests more than");
    }
}
