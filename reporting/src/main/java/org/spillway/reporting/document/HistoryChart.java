package org.spillway.reporting.document;

import java.util.List;

/**
 * The place for a chart of an analysis over past data cuts. Only the dashboard has those, and draws it.
 *
 * @param measure what its vertical axis shows
 * @param planned egonetworks with an outcome
 * @param subgroups each that can be chosen, shown by its label, with its name as the value
 */
public record HistoryChart(String title, String measure, String note, long planned, List<Cell> subgroups)
        implements Block {
    @Override
    public void accept(Visitor visitor) {
        visitor.history(this);
    }
}
