package org.spillway.trial.fold;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.rows.Rows;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;

/**
 * All that a report may read. Later events leave it as it is.
 *
 * @param protocol null while the events wait for one
 */
public record Snapshot(
        String trial,
        @Nullable Protocol protocol,
        FoldSummary summary,
        Map<TotalsKey, Moments> totals,
        Rows rows,
        Map<String, ModelState> models) {}
