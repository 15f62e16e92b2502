package org.spillway.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.trial.fold.Count;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;

/** A refit from totals at 250 and at 250,000 egonetworks, taken in turns in one JVM. */
public final class Refit {
    private static final int ROUNDS = 300;

    private Refit() {}

    public static void main(String[] args) {
        System.out.printf(Locale.ROOT, "%-58s %8s %8s %6s%n", "Median ms, six subgroups", "250", "250,000", "Ratio");
        List<Fold> folds = List.of(fold(250), fold(250_000));
        compare("Closed report at full accrual: fit, MCB, anytime bounds", folds, 1, Reports::closed);
        compare(
                "Both reports half way: with interim power, re-estimation",
                folds,
                2,
                reports -> List.of(reports.open(), reports.closed()));
    }

    private static Fold fold(int egonetworks) {
        Simulation simulation = Trials.sixSubgroups("refit", egonetworks);
        Fold fold = Fold.inMemory(simulation.protocol());
        simulation.forEach(fold::apply);
        fold.settle();
        return fold;
    }

    private static void compare(String name, List<Fold> folds, int timesPlanned, Function<Reports, Object> make) {
        for (Fold fold : folds) {
            Protocol plan = requireNonNull(fold.protocol());
            Design design = new Design(0.5, timesPlanned * fold.summary().count(Count.INDEXES), Design.Overlap.EXCLUDE);
            fold.amend(Protocol.of(plan.trial(), plan.alpha(), design, plan.analyses()));
        }
        List<Timings> timings = List.of(new Timings(), new Timings());
        for (int round = -ROUNDS; round < ROUNDS; round++) {
            if (round == 0) {
                timings.forEach(Timings::clear);
            }
            for (int i = 0; i < folds.size(); i++) {
                Fold fold = folds.get(i);
                timings.get(i).time(() -> make.apply(new Reports(fold.snapshot(), Report.AsOf.FILES)));
            }
        }
        double small = timings.get(0).median();
        double large = timings.get(1).median();
        System.out.printf(Locale.ROOT, "%-58s %8.2f %8.2f %6.2f%n", name, small, large, large / small);
    }
}
