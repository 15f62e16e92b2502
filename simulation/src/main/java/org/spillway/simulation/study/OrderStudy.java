package org.spillway.simulation.study;

import java.util.List;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;

/** Whether a tangled history gives the same reports in another order, with repeats, and settled along the way. */
final class OrderStudy implements ValidationStudy {
    private static final int INDEXES = 40;

    /** Events between settlings. Any number would do, and this one fits no pattern of the history. */
    private static final int BATCH = 7;

    @Override
    public String name() {
        return "order";
    }

    @Override
    public String design() {
        return INDEXES + " indexes with corrections, retractions, conflicts and every breach of the design; the events"
                + " in order, and shuffled with a third of them twice.";
    }

    @Override
    public List<Quantity> measures() {
        return List.of(Quantity.share("The open or closed report differs", Criterion.atMost(0)));
    }

    @Override
    public double[] trial(long seed) {
        MessyTrial trial = new MessyTrial("study", seed, INDEXES);
        Protocol protocol = trial.protocol(seed % 2 == 0 ? Design.Overlap.EXCLUDE : Design.Overlap.FIRST);
        Fold fold = Fold.inMemory(protocol);
        int applied = 0;
        for (Event event : trial.scrambled(~seed)) {
            fold.apply(event);
            if (++applied % BATCH == 0) {
                fold.settle();
            }
        }
        Reports shuffled = new Reports(fold.snapshot(), Report.AsOf.FILES);
        Reports ordered = BatchReports.of(protocol, trial.events());
        boolean same =
                shuffled.open().equals(ordered.open()) && shuffled.closed().equals(ordered.closed());
        return new double[] {Quantity.of(!same)};
    }
}
