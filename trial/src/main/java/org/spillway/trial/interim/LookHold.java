package org.spillway.trial.interim;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;

/** Whether a look that is due waits for a request, because an amendment made it so. Stored by position. */
public enum LookHold {
    NONE,
    /** The plan of the looks has been amended, and the totals are yet to be built under the new one. */
    UNDECIDED,
    HELD;

    /** After an amendment. A trial's first protocol is none. */
    public LookHold amended(@Nullable Protocol before, Protocol after) {
        return before == null || plan(before).equals(plan(after)) ? this : UNDECIDED;
    }

    /** All that says when a look falls due, whether it is taken unasked, and what it spends on what. */
    private static List<Object> plan(Protocol protocol) {
        InterimPlan interim = protocol.interim();
        return List.of(
                protocol.alpha(),
                protocol.design().plannedEgonetworks(),
                protocol.design().overlap(),
                interim.looks(),
                interim.trigger(),
                interim.spending(),
                protocol.analyses().stream()
                        .limit(1)
                        .map(first -> List.of(
                                first.outcome(),
                                first.visit(),
                                first.type(),
                                first.better(),
                                first.subgroupBy(),
                                first.subgroups(),
                                first.model(),
                                first.se(),
                                first.adjustFor(),
                                first.endpoint()))
                        .toList());
    }
}
