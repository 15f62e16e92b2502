package org.spillway.reporting.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Sections under a title. */
public record Document(String title, List<Section> sections) {
    /** In the order of their parts, and without those that are empty. */
    public static Document of(String title, List<SectionBuilder> sections) {
        return new Document(
                title,
                sections.stream()
                        .map(SectionBuilder::build)
                        .filter(section -> !section.blocks().isEmpty())
                        .sorted(Comparator.comparing(Section::part))
                        .toList());
    }

    public List<Section> in(Section.Part part) {
        return sections.stream().filter(section -> section.part() == part).toList();
    }

    /** Every table, with a title that tells it from the others. */
    public List<Table> tables() {
        List<Table> tables = new ArrayList<>();
        for (Section section : sections) {
            for (Block block : section.blocks()) {
                if (block instanceof Table table) {
                    String whole = table.titleWithin(section.title());
                    tables.add(new Table(
                            table.name(), whole, table.display(), table.groupColumn(), table.columns(), table.rows()));
                }
            }
        }
        return tables;
    }

    public Optional<Table> table(String name) {
        return tables().stream().filter(table -> table.name().equals(name)).findFirst();
    }
}
