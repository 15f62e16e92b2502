package org.spillway.reporting.text;

import static java.util.Objects.requireNonNull;
import static org.spillway.trial.input.Spelling.printable;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.spillway.reporting.document.Block;
import org.spillway.reporting.document.Chart;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Flow;
import org.spillway.reporting.document.Forest;
import org.spillway.reporting.document.HistoryChart;
import org.spillway.reporting.document.KeyFigures;
import org.spillway.reporting.document.Paragraph;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TrialDocument;

/** A document for a terminal, within 100 columns. */
public final class TextRenderer implements Block.Visitor {
    private static final int PLOT = 31;

    private final TextPage page;
    private final TerminalStyle style;

    private TextRenderer(TerminalStyle style) {
        this.style = style;
        page = new TextPage(style);
    }

    public static String of(TrialDocument document, TerminalStyle style) {
        return new TextRenderer(style)
                .write(
                        document.content().title() + ": "
                                + (document.closed() ? "closed report (unblinded)" : "open report (blinded)"),
                        document.cut(),
                        document.content());
    }

    public static String of(Document document, TerminalStyle style) {
        return new TextRenderer(style).write(document.title(), "", document);
    }

    private String write(String title, String cut, Document document) {
        page.title(printable(title));
        if (!cut.isEmpty()) {
            page.paragraph(printable(cut));
        }
        document.in(Section.Part.SUMMARY).forEach(this::section);
        document.in(Section.Part.BODY).forEach(this::section);
        if (!document.in(Section.Part.APPENDIX).isEmpty()) {
            page.title("Appendix");
            document.in(Section.Part.APPENDIX).forEach(this::section);
        }
        return page.toString();
    }

    private void section(Section section) {
        if (!section.title().isEmpty()) {
            page.heading(printable(section.title()), section.fixedSample() ? style::caution : UnaryOperator.identity());
        }
        section.blocks().forEach(block -> block.accept(this));
    }

    @Override
    public void paragraph(Paragraph paragraph) {
        page.paragraph(
                printable(paragraph.text()),
                switch (paragraph.style()) {
                    case LEAD, STRONG -> style::bold;
                    case NOTE -> style::dim;
                    case CAUTION -> style::caution;
                    case PLAIN, COMMAND -> UnaryOperator.identity();
                });
    }

    @Override
    public void table(Table table) {
        if (table.display() == Table.Display.ON_REQUEST) {
            return;
        }
        TextTable text = new TextTable();
        for (int c : table.shown()) {
            Table.Column column = table.columns().get(c);
            String heading = printable(requireNonNull(column.heading()));
            if (column.numeric()) {
                text.numbers(heading);
            } else {
                text.words(heading);
            }
        }
        String group = "";
        for (Table.Row row : table.rows()) {
            if (!row.group().shown().equals(group)) {
                group = row.group().shown();
                text.subheading(printable(group));
            }
            text.row(table.shown().stream()
                    .map(c -> printable(row.cells().get(c).shown()))
                    .map(cell -> row.total() ? style.bold(cell) : cell)
                    .toArray(String[]::new));
        }
        titled(table.title(), text);
    }

    private void titled(String title, TextTable table) {
        page.gap();
        if (!title.isEmpty()) {
            page.paragraph(printable(title), style::bold);
        }
        page.table(table).gap();
    }

    @Override
    public void figures(KeyFigures figures) {
        TextTable table = new TextTable().words("").numbers("").words("");
        figures.items()
                .forEach(item -> table.row(printable(item.name()), printable(item.value()), printable(item.detail())));
        titled("", table);
    }

    @Override
    public void forest(Forest forest) {
        List<Double> ticks = forest.axis().ticks();
        TextForestPlot plot = forest.ratio()
                ? new TextForestPlot(forest.axis(), PLOT, style)
                : new TextForestPlot(ticks.get(0), ticks.get(ticks.size() - 1), PLOT, style);
        TextTable table = new TextTable().words("", "").drawing("").words("");
        for (Forest.Line line : forest.lines()) {
            TextForestPlot.Line drawn = line.estimate() == null
                    ? null
                    : new TextForestPlot.Line(line.estimate(), line.lower(), line.upper());
            table.row(
                    line.total() ? style.bold(printable(line.name())) : printable(line.name()),
                    printable(line.text()),
                    drawn == null ? plot.empty() : line.total() ? plot.summary(drawn) : plot.row(drawn),
                    printable(line.verdict()));
        }
        String left = "< " + printable(forest.left());
        String sides = left
                + TerminalWidth.padLeft(
                        printable(forest.right()) + " >", plot.empty().length() - left.length());
        Stream.of(plot.axis(), plot.labels(), sides).forEach(line -> table.row("", "", style.dim(line)));
        titled(forest.title(), table);
    }

    @Override
    public void flow(Flow flow) {
        TextTable table = new TextTable().words("", "");
        Stream.concat(flow.shared().stream(), flow.arms().stream().flatMap(List::stream))
                .forEach(stage -> {
                    table.row(printable(stage.name()), printable(stage.people()));
                    stage.details().forEach(people -> table.row("", printable(people)));
                    stage.leftOut().forEach(people -> table.row("", "left out " + printable(people)));
                });
        titled(flow.title(), table);
    }

    @Override
    public void chart(Chart chart) {
        // The sentences and tables beside it say what it shows.
    }

    @Override
    public void history(HistoryChart history) {
        // A document has one data cut.
    }
}
