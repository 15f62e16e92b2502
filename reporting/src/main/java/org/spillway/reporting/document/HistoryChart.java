package org.spillway.reporting.document;

import java.util.List;

/**
 * The place for a chart of an analysis over past data cuts. Only the dashboard has those, and draws it.
 *
 * @param measure what its vertical axis shows
 * @param planned of what its horizontal axis counts, or 0 if there is no plan
 * @param subgroups each that can be chosen, shown by its label, with its name as the value
 * @param across what its horizontal axis counts
 * @param ratio whether the estimates are logarithms, to be labelled as ratios
 */
public record HistoryChart(
        String title, String measure, String note, long planned, List<Cell> subgroups, String across, boolean ratio)
        implements Block {
    @Override
    public void accept(Visitor visitor) {
        visitor.history(this);
    }
}
