package org.spillway.trial.rows;

import java.util.List;
import org.spillway.stats.egonet.Features;
import org.spillway.stats.egonet.StandardError;
import org.spillway.trial.protocol.Analysis;

/** Says which of a protocol's analyses are fitted from rows. One that is no regression gives the same bits either way. */
public final class RowAnalyses {
    /** The sums that one egonetwork may add to the totals of all adjusted analyses together. One with 24 covariates has 676. */
    private static final int MOST_SUMS = 700;

    private RowAnalyses() {}

    /** By position. A sandwich needs each egonetwork's own residuals. The others keep totals while there is room. */
    public static boolean[] of(List<Analysis> analyses) {
        boolean[] fromRows = new boolean[analyses.size()];
        int room = MOST_SUMS;
        for (int a = 0; a < fromRows.length; a++) {
            Analysis analysis = analyses.get(a);
            int sums = analysis.adjustFor().isEmpty() || analysis.isRegression()
                    ? 0
                    : new Features(analysis.adjustFor().size() + 1).count();
            fromRows[a] =
                    analysis.isRegression() || (sums > 0 && (analysis.se() != StandardError.MODEL || sums > room));
            room -= fromRows[a] ? 0 : sums;
        }
        return fromRows;
    }

    public static boolean any(boolean[] fromRows) {
        for (boolean one : fromRows) {
            if (one) {
                return true;
            }
        }
        return false;
    }
}
