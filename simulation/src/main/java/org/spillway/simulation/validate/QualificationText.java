package org.spillway.simulation.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextPage;
import org.spillway.reporting.text.TextTable;

/** A qualification report for people. */
public final class QualificationText {
    private static final String TITLE = "Spillway qualification report";

    private QualificationText() {}

    /** The verdict comes last, where it stays on the screen. */
    public static String screen(Qualification report, TerminalStyle style) {
        TextPage page = new TextPage(style).title(TITLE);
        for (QualificationSection section : QualificationSection.of(report)) {
            page.heading(section.heading());
            section.paragraphs().forEach(page::paragraph);
            if (!section.rows().isEmpty()) {
                page.gap().table(table(section));
            }
        }
        return page.heading("Verdict")
                .paragraph(report.verdict(), report.qualifies() ? style::good : style::caution)
                .toString();
    }

    private static TextTable table(QualificationSection section) {
        TextTable table = new TextTable();
        for (QualificationSection.Column column : section.columns()) {
            table = column.numeric() ? table.numbers(column.title()) : table.words(column.title());
        }
        for (List<String> row : section.rows()) {
            table.row(row.toArray(String[]::new));
        }
        return table;
    }

    public static String markdown(Qualification report) {
        List<String> blocks = new ArrayList<>(List.of("# " + TITLE, "**" + report.verdict() + "**"));
        for (QualificationSection section : QualificationSection.of(report)) {
            blocks.add("## " + section.heading());
            section.paragraphs().forEach(paragraph -> blocks.add(escaped(paragraph)));
            if (!section.rows().isEmpty()) {
                List<String> lines = new ArrayList<>();
                lines.add(line(section.columns().stream().map(QualificationSection.Column::title)));
                lines.add(line(section.columns().stream().map(column -> column.numeric() ? "---:" : "---")));
                section.rows()
                        .forEach(row -> lines.add(line(row.stream()
                                .map(cell -> cell.equals(report.command()) ? "`" + cell + "`" : escaped(cell)))));
                blocks.add(String.join("\n", lines));
            }
        }
        return String.join("\n\n", blocks) + "\n";
    }

    private static String line(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |"));
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\|*`<\\[]", "\\\\$0");
    }

    public static String list(ValidationChecks checks, TerminalStyle style) {
        TextTable table = new TextTable().drawing("Name").words("What it runs");
        checks.listed().forEach(check -> table.row(check.name(), check.description()));
        return new TextPage(style).table(table).toString();
    }
}
