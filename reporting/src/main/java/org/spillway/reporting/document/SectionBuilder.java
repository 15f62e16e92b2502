package org.spillway.reporting.document;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a section. An empty sentence adds nothing. */
public final class SectionBuilder {
    private final String id;
    private final String title;
    private final Section.Part part;
    private final List<Block> blocks = new ArrayList<>();
    private boolean fixedSample;
    private @Nullable String analysis;

    public SectionBuilder(String id, String title, Section.Part part) {
        this.id = id;
        this.title = title;
        this.part = part;
    }

    public SectionBuilder about(String analysisName) {
        analysis = analysisName;
        return this;
    }

    public SectionBuilder fixedSample() {
        fixedSample = true;
        return this;
    }

    public SectionBuilder say(String text) {
        return say(Paragraph.Style.PLAIN, text);
    }

    public SectionBuilder say(Paragraph.Style style, String text) {
        return text.isBlank() ? this : add(new Paragraph(style, text.strip()));
    }

    public SectionBuilder strong(String text) {
        return say(Paragraph.Style.STRONG, text);
    }

    public SectionBuilder note(String text) {
        return say(Paragraph.Style.NOTE, text);
    }

    public SectionBuilder caution(String text) {
        return say(Paragraph.Style.CAUTION, text);
    }

    public SectionBuilder add(TableBuilder table) {
        return add(table.build());
    }

    public SectionBuilder add(Block block) {
        blocks.add(block);
        return this;
    }

    public Section build() {
        return new Section(id, title, part, fixedSample, analysis, List.copyOf(blocks));
    }
}
