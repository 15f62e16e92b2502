package org.spillway.trial.refit;

import java.util.List;
import org.spillway.trial.event.Arm;
import org.spillway.trial.totals.CellTotals;

/** One subgroup's totals in each arm. */
record SubgroupTotals(String name, CellTotals control, CellTotals treatment) {
    SubgroupTotals(String name) {
        this(name, new CellTotals(), new CellTotals());
    }

    CellTotals in(Arm arm) {
        return arm == Arm.TREATMENT ? treatment : control;
    }

    /** Summed exactly, so no trace of the arms is left in the last digit. */
    CellTotals pooled() {
        return CellTotals.pool(List.of(control, treatment));
    }

    /** The egonetworks with an outcome in the arm that has fewer. */
    long fewest() {
        return Math.min(control.egonetworks(), treatment.egonetworks());
    }
}
