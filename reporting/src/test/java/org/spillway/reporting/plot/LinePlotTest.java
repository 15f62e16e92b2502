package org.spillway.reporting.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.spillway.reporting.document.Axis;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class LinePlotTest {
    private static LinePlot plot(String text) {
        return new LinePlot(text, Axis.linear(text, 0, 4), Axis.linear(text, 0, 1), List.of(0.0, 1.0, 2.0, 4.0));
    }

    @Test
    void textStaysText() throws Exception {
        String text = "</text><script>'a' & 100%s";
        String svg = LinePlot.svg(text, text + "\0", List.of(plot(text).line(text, List.of(0.0, 1.0, 0.5, 0.2))));
        Document document = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)));
        assertThat(document.getElementsByTagName("script").getLength()).isZero();
        assertThat(document.getElementsByTagName("title").item(0).getTextContent())
                .isEqualTo(text);
    }

    @Test
    void aMissingValueBreaksTheLine() {
        assertThat(LinePlot.svg("", "", List.of(plot("").line("a", Arrays.asList(0.0, null, 0.5, 1.0)))))
                .contains("M100.0 344.0M355.0 196.0L610.0 48.0");
    }

    @Test
    void axesCoverTheirRangeWithRoundNumbers() {
        assertThat(Axis.linear("", 0, 1).ticks()).containsExactly(0.0, 0.2, 0.4, 0.6, 0.8, 1.0);
        assertThat(Axis.linear("", 30, 230).ticks()).containsExactly(0.0, 50.0, 100.0, 150.0, 200.0, 250.0);
        assertThat(Axis.logarithmic("", 30, 900).ticks()).containsExactly(20.0, 50.0, 100.0, 200.0, 500.0, 1000.0);
    }
}
