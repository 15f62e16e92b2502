package org.spillway.reporting.document;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** A piece of a section. Its text may be a user's, so every renderer escapes all of it. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Paragraph.class, name = "paragraph"),
    @JsonSubTypes.Type(value = Table.class, name = "table"),
    @JsonSubTypes.Type(value = KeyFigures.class, name = "figures"),
    @JsonSubTypes.Type(value = Forest.class, name = "forest"),
    @JsonSubTypes.Type(value = Chart.class, name = "chart"),
    @JsonSubTypes.Type(value = Flow.class, name = "flow"),
    @JsonSubTypes.Type(value = HistoryChart.class, name = "history")
})
public sealed interface Block permits Paragraph, Table, KeyFigures, Forest, Chart, Flow, HistoryChart {
    void accept(Visitor visitor);

    /** A renderer. With a new kind of block, none compiles until it draws that kind. */
    interface Visitor {
        void paragraph(Paragraph paragraph);

        void table(Table table);

        void figures(KeyFigures figures);

        void forest(Forest forest);

        void chart(Chart chart);

        void flow(Flow flow);

        void history(HistoryChart history);
    }
}
