package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.EgonetFit;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.rows.IndexRow;
import org.spillway.trial.rows.Rows;
import org.spillway.trial.rows.Subject;
import org.spillway.trial.totals.CellTotals;
import org.spillway.trial.totals.MemberSums;
import org.spillway.trial.totals.Moments;

/**
 * One analysis's share of the rows, under one overlap rule.
 *
 * @param position of the analysis in the protocol
 */
record AnalysisRows(Rows rows, int position, Design.Overlap rule) {
    /** Null while there are too few egonetworks for the covariates. */
    @Nullable
    EgonetFit fit(Analysis analysis, List<String> subgroups) {
        List<CellTotals> totals = new ArrayList<>();
        List<List<double[][]>> cells = new ArrayList<>();
        for (int c = 0; c < 2 * subgroups.size(); c++) {
            totals.add(new CellTotals());
            cells.add(new ArrayList<>());
        }
        rows.forEachEgonetwork((index, members) -> {
            IndexRow.Part part = index.parts()[position];
            if (part == null) {
                return;
            }
            int subgroup = subgroups.indexOf(part.subgroup());
            double[] ofIndex = part.covariates();
            List<Subject> usable = members.stream()
                    .filter(member -> rule == Design.Overlap.FIRST || !member.shared())
                    .flatMap(member -> Stream.ofNullable(member.subjects()[position]))
                    .filter(Subject::isUsable)
                    .toList();
            if (subgroup >= 0 && !MemberSums.lacksAny(ofIndex) && !usable.isEmpty()) {
                int cell = 2 * subgroup + index.arm().ordinal();
                totals.get(cell).add(usable.size(), Moments.of(sums(usable), ofIndex));
                cells.get(cell)
                        .add(usable.stream().map(member -> row(member, ofIndex)).toArray(double[][]::new));
            }
        });
        return EgonetFit.adjusted(
                totals.stream()
                        .map(cell -> cell.jointCell(analysis.adjustFor().size()))
                        .toList(),
                cells,
                analysis.model().ofTotals(),
                analysis.se());
    }

    /** Exact, as the fold's are, so that no bit of an estimate depends on which of the two it came from. */
    private static MemberSums sums(List<Subject> members) {
        MemberSums sums = MemberSums.NONE;
        for (Subject member : members) {
            sums = sums.plus(MemberSums.of(member.values()[0], member.covariates()), 1);
        }
        return sums;
    }

    private static double[] row(Subject member, double[] ofIndex) {
        double[] row = Arrays.copyOf(member.covariates(), ofIndex.length + 1);
        for (int a = 0; a < ofIndex.length; a++) {
            row[a] += ofIndex[a];
        }
        row[ofIndex.length] = member.values()[0];
        return row;
    }
}
