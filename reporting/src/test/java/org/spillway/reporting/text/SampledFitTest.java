package org.spillway.reporting.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.ModelSections;
import org.spillway.reporting.compose.ModelSentences;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.html.HtmlRenderer;
import org.spillway.reporting.plot.EffectPlot;
import org.spillway.reporting.sheet.Csv;
import org.spillway.reporting.sheet.ModelCsv;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelOutcome;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.RosterBuilder;
import org.xml.sax.InputSource;

class SampledFitTest {
    private static final Protocol PROTOCOL =
            ProtocolReader.read("models: [{name: m, method: auto-g, outcome: y, allocations: [0.5]}]", "t");
    private static final ModelFit FIT = SampledFits.credible(true);

    private static Reports reports(ModelFit fit) {
        Fold fold = new Fold("t", new MemoryStore(), FindingListener.NONE);
        fold.amend(PROTOCOL);
        fold.accept(new ModelOutcome("t", "m", PROTOCOL.models().get(0).fingerprint(), Report.AsOf.FILES, fit, null));
        return new Reports(fold.snapshot(), Report.AsOf.FILES);
    }

    private static TrialDocument board(ModelFit fit, View view) {
        return TrialComposer.of(DocumentData.inFull(
                ReportData.of(PROTOCOL, reports(fit), new RosterBuilder(PROTOCOL), view), List.of(), List.of(), ""));
    }

    private static String html(ModelFit fit, View view) {
        return new HtmlRenderer(board(fit, view)).html();
    }

    private static List<String> pages(ModelFit fit) {
        return List.of(
                TextRenderer.of(ModelSections.document(fit), TerminalStyle.PLAIN),
                EffectPlot.svg(fit),
                TextRenderer.of(board(fit, View.CLOSED), TerminalStyle.PLAIN),
                html(fit, View.CLOSED));
    }

    @Test
    void aFitThatHasNotConvergedSaysSoWhereverItIsShown() {
        ModelFit unsettled = SampledFits.credible(false);
        assertThat(pages(unsettled))
                .allSatisfy(
                        page -> assertThat(page).contains("(not converged)", ModelSentences.NOT_CONVERGED, "1.310"));
        assertThat(pages(FIT))
                .allSatisfy(page -> assertThat(page).contains("95% credible").doesNotContain("not converged"));
        assertThat(ModelCsv.of(unsettled).lines().filter(line -> line.startsWith("doi")))
                .hasSize(13)
                .allMatch(line -> line.contains(",credible,false,"));
        assertThat(board(unsettled, View.CLOSED).content().tables())
                .filteredOn(sheet -> sheet.title().contains("credible"))
                .hasSize(3)
                .allSatisfy(sheet -> assertThat(Csv.of(sheet).lines().skip(1))
                        .isNotEmpty()
                        .allMatch(line -> line.startsWith("Not converged")));
        assertThat(html(unsettled, View.OPEN)).isEqualTo(html(FIT, View.OPEN));
    }

    @Test
    void textHasEveryPartWithinItsWidth() {
        String text = TextRenderer.of(ModelSections.document(FIT), TerminalStyle.PLAIN);
        assertThat(text.lines()).allMatch(line -> line.length() <= TextPage.COLUMNS);
        assertThat(text.replaceAll("\\s+", " "))
                .contains(
                        "Estimate SD Lower Upper MCSE R-hat ESS",
                        "spillover_untreated 0.3 0 -0.110 0.050 -0.210 -0.010 0.0014 1.004 1234",
                        "by stratum - 0.420",
                        "south = 0.6",
                        "direct: =<i>x</i> 0.3 - 0.520",
                        "direct observed 0.440",
                        "direct 0.498 0.39 0.12",
                        "site = south (600 units)");
    }

    @Test
    void csvTellsThePartsApartAndRunsNoFormula() {
        assertThat(ModelCsv.of(FIT).lines())
                .contains(
                        "horvitz-thompson,direct,0.498,,0.39,0.12,0.15,0.63,0.05,fixed-sample,,,,,,,,,",
                        "doi,direct,,,0.44,0.05,0.34,0.54,0.05,credible,true,0.0014,1.004,1234.0,,,observed,,");
        assertThat(ModelCsv.of(FIT)).contains(",,,,'=<i>x</i>,400\n").doesNotContain(",=", ",\"=");
    }

    @Test
    void usersTextStaysTextInThePlotAndTheBoardReport() throws Exception {
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(EffectPlot.svg(FIT))));
        assertThat(svg.getElementsByTagName("g").getLength()).isEqualTo(4);
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(8);
        assertThat(svg.getElementsByTagName("i").getLength()).isZero();
        assertThat(html(FIT, View.CLOSED))
                .contains("Model m: y, by auto-g", "=&lt;i&gt;x")
                .doesNotContain("<i>");
        assertThat(board(FIT, View.CLOSED).content().tables())
                .extracting(Table::name)
                .contains("model-1", "model-1-horvitz-thompson", "model-1-assignments", "model-1-groups");
    }
}
