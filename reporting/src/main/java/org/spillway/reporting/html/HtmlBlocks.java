package org.spillway.reporting.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.spillway.reporting.markup.Markup.tag;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.spillway.reporting.document.Block;
import org.spillway.reporting.document.Chart;
import org.spillway.reporting.document.Flow;
import org.spillway.reporting.document.Forest;
import org.spillway.reporting.document.HistoryChart;
import org.spillway.reporting.document.KeyFigures;
import org.spillway.reporting.document.Paragraph;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.markup.Markup;
import org.spillway.reporting.sheet.Csv;
import org.spillway.trial.input.Spelling;

/** Adds the blocks of one section to its element. */
record HtmlBlocks(TrialDocument document, String sectionTitle, Markup out) implements Block.Visitor {
    private static final int ROWS_KEPT_TOGETHER = 16;

    @Override
    public void paragraph(Paragraph paragraph) {
        out.add(
                paragraph.style() == Paragraph.Style.COMMAND
                        ? tag("pre", tag("code", paragraph.text()))
                        : tag("p." + Spelling.of(paragraph.style()), paragraph.text()));
    }

    @Override
    public void table(Table table) {
        String label = table.titleWithin(sectionTitle);
        Markup link = tag(
                "p.download",
                tag("a", "Download CSV")
                        .with("aria-label", "Download CSV: " + label)
                        .with("download", document.fileName(table))
                        .with(
                                "href",
                                "data:text/csv;charset=utf-8;base64,"
                                        + Base64.getEncoder()
                                                .encodeToString(Csv.of(table).getBytes(UTF_8))));
        // It can be scrolled on a phone, so the keyboard must reach it.
        out.add(
                table.display() == Table.Display.ON_REQUEST
                        ? link
                        : tag(
                                "div.sheet",
                                tag(
                                                table.rows().size() > ROWS_KEPT_TOGETHER
                                                        ? "div.table.long"
                                                        : "div.table",
                                                grid(table))
                                        .with("role", "group")
                                        .with("aria-label", label)
                                        .with("tabindex", 0),
                                link));
    }

    private static Markup grid(Table table) {
        List<Integer> shown = table.shown();
        Markup head = tag("tr");
        shown.stream()
                .map(table.columns()::get)
                .forEach(column -> head.add(tag(column.numeric() ? "th.number" : "th", requireNonNull(column.heading()))
                        .with("scope", "col")));
        Markup grid =
                tag("table", table.title().isEmpty() ? List.of() : tag("caption", table.title()), tag("thead", head));
        Markup body = null;
        String group = "";
        for (Table.Row row : table.rows()) {
            if (body == null || !row.group().shown().equals(group)) {
                group = row.group().shown();
                body = tag(
                        "tbody",
                        group.isEmpty()
                                ? List.of()
                                : tag(
                                        "tr.group",
                                        tag("th", group)
                                                .with("scope", "rowgroup")
                                                .with("colspan", shown.size())));
                grid.add(body);
            }
            Markup line = tag(
                    row.total() ? "tr.total" : "tr",
                    tag("th", row.cells().get(0).shown()).with("scope", "row"));
            shown.stream()
                    .skip(1)
                    .forEach(c -> line.add(tag(
                            table.columns().get(c).numeric() ? "td.number" : "td",
                            row.cells().get(c).shown())));
            body.add(line);
        }
        return grid;
    }

    @Override
    public void figures(KeyFigures figures) {
        out.add(tag(
                "dl.figures",
                figures.items().stream()
                        .map(item -> tag(
                                "div", tag("dt", item.name()), tag("dd", item.value()), tag("dd.note", item.detail())))
                        .toList()));
    }

    @Override
    public void forest(Forest forest) {
        out.add(HtmlPlots.forest(forest));
    }

    @Override
    public void chart(Chart chart) {
        out.add(HtmlPlots.chart(chart));
    }

    /** The boxes are text, so they wrap, and can be read aloud. */
    @Override
    public void flow(Flow flow) {
        Markup figure = tag(
                "figure.flow",
                tag("figcaption", flow.title()),
                tag("div.lane", boxes(flow.shared(), !flow.arms().isEmpty())));
        out.add(
                flow.arms().isEmpty()
                        ? figure
                        : figure.add(
                                tag("div.fork"),
                                tag(
                                        "div.arms",
                                        flow.arms().stream()
                                                .map(arm -> tag("div", boxes(arm, false)))
                                                .toList())));
    }

    private static List<Markup> boxes(List<Flow.Stage> stages, boolean goesOn) {
        List<Markup> boxes = new ArrayList<>();
        for (Flow.Stage stage : stages) {
            boxes.add(tag(
                    "p.stage",
                    tag("b", stage.name()),
                    " ",
                    stage.people(),
                    stage.details().stream()
                            .map(line -> tag("small", " ", line))
                            .toList()));
            boxes.add(tag(
                    "div.onward",
                    stage.leftOut().isEmpty()
                            ? List.of()
                            : tag(
                                    "div.lost",
                                    tag("p", "Left out"),
                                    tag(
                                            "ul",
                                            stage.leftOut().stream()
                                                    .map(people -> tag("li", people))
                                                    .toList()))));
        }
        return goesOn ? boxes : boxes.subList(0, boxes.size() - 1);
    }

    @Override
    public void history(HistoryChart history) {
        // A document has one data cut.
    }
}
