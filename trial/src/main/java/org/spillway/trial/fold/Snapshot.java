package org.spillway.trial.fold;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.totals.Bucket;
import org.spillway.trial.totals.Moments;

/**
 * All that a report may read. It holds until the fold takes another event.
 *
 * @param protocol null while the events wait for one
 */
public record Snapshot(
        String trial,
        @Nullable Protocol protocol,
        Summary summary,
        Map<Bucket, Moments> totals,
        Map<String, ModelState> models) {}
