package org.spillway.reporting.document;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/**
 * One view's report on a trial at one data cut. Every rendering is made from this alone.
 *
 * @param marking who may read it
 * @param cut the data cut, in words
 * @param fileStem starts the name of each file made from it, and is safe in a header
 * @param nextLook what a look taken now would test and spend, or null in the open view and after the last look
 * @param analyses each shown by its title, with its name as the value
 */
public record TrialDocument(
        String trial,
        String view,
        Report.AsOf asOf,
        ComputedBy computedBy,
        String marking,
        String cut,
        String fileStem,
        Conclusion conclusion,
        @Nullable String nextLook,
        List<Cell> analyses,
        Document content) {
    public boolean closed() {
        return !view.equals(Spelling.of(View.OPEN));
    }

    public String fileName(Table table) {
        return fileStem + "-" + table.name() + ".csv";
    }
}
