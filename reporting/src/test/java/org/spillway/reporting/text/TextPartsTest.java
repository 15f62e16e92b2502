package org.spillway.reporting.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.reporting.sheet.Csv;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;

class TextPartsTest {
    @ParameterizedTest
    @CsvSource({
        "0.02952517,0.05944589,0.059",
        "0.09996,0.5,0.50",
        "12.3,-456.78,-457",
        "0.05,100000000.25,100000000.250",
        "4.5e6,1.234e8,123.4e6",
        "4.5e-10,1.234e-9,1.23e-9",
        "0.05,-1e-9,-0.000",
        "0.5,0.125,0.13",
        "0.5,-1.005,-1.01",
        "1e-9,1e15,1.00000000e+15",
        "0,1,1.00"
    })
    void digitsFollowTheStandardError(double se, double value, String shown) {
        assertThat(EstimateFormat.of(se).number(value)).isEqualTo(shown);
    }

    @Test
    void aHalfIsRoundedUpWhateverItsBinaryForm() {
        assertThat(Stream.of(0.525, 0.285, 0.145).map(NumberFormats::percent)).containsExactly("53%", "29%", "15%");
    }

    @Test
    void roundingNeverMakesACertainty() {
        assertThat(List.of(
                        NumberFormats.p(0.0),
                        NumberFormats.chance(1),
                        NumberFormats.percent(0.999),
                        NumberFormats.percent(1),
                        NumberFormats.level(0.001)))
                .containsExactly("<0.0001", ">99%", ">99%", "100%", "99.9%");
    }

    @Test
    void anIntervalTouchesTheZeroLineOnlyIfItHoldsZero() {
        TextForestPlot forest = new TextForestPlot(-1, 2, 25, TerminalStyle.PLAIN);

        assertThat(List.of(
                        forest.row(new TextForestPlot.Line(0.5, 0.001, 1.0)),
                        forest.row(new TextForestPlot.Line(0.5, -0.001, 1.0)),
                        forest.summary(new TextForestPlot.Line(1, null, 9.0)),
                        forest.axis(),
                        forest.labels()))
                .containsExactly(
                        "        |---o----        ",
                        "       -+---o----        ",
                        "<-------+-------#------->",
                        "+---+---+---+---+---+---+",
                        "-1      0  0.5  1  1.5  2");
    }

    @ParameterizedTest
    @CsvSource({"abc,3", "東京,4", "e\u0301,1", "한국,4", "👍🏽,2"})
    void widthCountsColumns(String text, int columns) {
        assertThat(TerminalWidth.of(text)).isEqualTo(columns);
    }

    @Test
    void colourNeedsATerminalAndDrawingNeedsUtf8() {
        assertThat(TerminalStyle.of(true, Map.of(), "UTF-8")).isEqualTo(new TerminalStyle(true, true));
        assertThat(TerminalStyle.of(true, Map.of("NO_COLOR", "1"), "UTF-8")).isEqualTo(new TerminalStyle(false, true));
        assertThat(TerminalStyle.of(false, Map.of(), "ANSI_X3.4-1968")).isEqualTo(TerminalStyle.PLAIN);
    }

    @Test
    void separatorsAndQuotesAreQuoted() {
        assertThat(Csv.line(Stream.of("a,b", "say \"x\"", " @x", "-2", -2, null, "a\nb")))
                .isEqualTo("\"a,b\",\"say \"\"x\"\"\",' @x,'-2,-2,,a\\u000ab\n");
    }
}
