package org.spillway.trial.refit;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.EgonetFit;
import org.spillway.stats.egonet.JointCell;
import org.spillway.stats.egonet.Subgroup;
import org.spillway.stats.mcb.Estimates;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Analysis;

/**
 * The fit of those subgroups that have entered it.
 *
 * @param subgroups in the fit's order
 */
record SubgroupFit(List<SubgroupTotals> subgroups, EgonetFit fit) {
    /** Egonetworks with an outcome that a subgroup needs in each arm. */
    static final int ENTRY = 2;

    /** Null while no subgroup has entered, or there are too few egonetworks for the covariates. */
    static @Nullable SubgroupFit of(Analysis analysis, AnalysisTotals totals) {
        List<SubgroupTotals> entered = totals.subgroups().stream()
                .filter(subgroup -> subgroup.fewest() >= ENTRY)
                .toList();
        if (entered.isEmpty() || totals.hasTooManySubgroups()) {
            return null;
        }
        if (totals.rows() != null) {
            EgonetFit fit = totals.rows()
                    .fit(analysis, entered.stream().map(SubgroupTotals::name).toList());
            return fit == null ? null : new SubgroupFit(entered, fit);
        }
        int covariates = analysis.adjustFor().size();
        if (covariates > 0) {
            List<JointCell> joint = entered.stream()
                    .flatMap(subgroup -> Stream.of(subgroup.control(), subgroup.treatment()))
                    .map(cell -> cell.jointCell(covariates))
                    .toList();
            EgonetFit fit = EgonetFit.adjusted(joint, analysis.model(), analysis.se());
            return fit == null ? null : new SubgroupFit(entered, fit);
        }
        List<Subgroup> cells = entered.stream()
                .map(subgroup -> new Subgroup(
                        subgroup.control().cell(), subgroup.treatment().cell()))
                .toList();
        return new SubgroupFit(entered, EgonetFit.of(cells, analysis.model(), analysis.se()));
    }

    /** The positions of the subgroups that can be compared and have so many egonetworks in each arm. */
    List<Integer> comparable(int egonetworks) {
        return IntStream.range(0, subgroups.size())
                .filter(h -> fit.spillover(h).se() > 0 && subgroups.get(h).fewest() >= egonetworks)
                .boxed()
                .toList();
    }

    Estimates estimates(List<Integer> positions) {
        return Estimates.correlated(
                positions.stream().mapToDouble(h -> fit.spillover(h).value()).toArray(),
                positions.stream().mapToDouble(h -> fit.spillover(h).se()).toArray(),
                positions.stream()
                        .map(j -> positions.stream()
                                .mapToDouble(h -> fit.correlation(j, h))
                                .toArray())
                        .toArray(double[][]::new),
                (double) fit.df());
    }

    long egonetworks(Arm arm) {
        return subgroups.stream()
                .mapToLong(subgroup -> subgroup.in(arm).egonetworks())
                .sum();
    }
}
