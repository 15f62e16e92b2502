package org.spillway.trial.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import org.spillway.trial.input.DocumentNode;

/**
 * When the open alerts are raised.
 *
 * @param underpowered how many times the planned egonetworks the blinded re-estimate may need
 * @param overlapRate the share of members whom several indexes may name
 * @param accrualStalled how long a trial that is not full may go with no new index
 * @param deadLetters how many unreadable records raise the alert
 */
public record AlertThresholds(double underpowered, double overlapRate, Duration accrualStalled, long deadLetters) {
    public static final AlertThresholds DEFAULT = new AlertThresholds(1.2, 0.1, Duration.ofDays(30), 1);

    static AlertThresholds read(DocumentNode node) {
        node.allow("underpowered", "overlap_rate", "accrual_stalled", "dead_letters");
        return new AlertThresholds(
                node.get("underpowered")
                        .or(
                                DEFAULT.underpowered,
                                times -> times.number(x -> x >= 1, "a multiple of the planned size, from 1 up")),
                node.get("overlap_rate")
                        .or(DEFAULT.overlapRate, share -> share.number(x -> x >= 0 && x <= 1, "a share from 0 to 1")),
                node.get("accrual_stalled").or(DEFAULT.accrualStalled, Durations::read),
                node.get("dead_letters").or(DEFAULT.deadLetters, count ->
                        (long) count.number(x -> x >= 1 && x == Math.rint(x), "a whole number from 1 up")));
    }

    void write(ObjectNode node) {
        node.put("underpowered", underpowered)
                .put("overlap_rate", overlapRate)
                .put("accrual_stalled", Durations.write(accrualStalled))
                .put("dead_letters", deadLetters);
    }
}
