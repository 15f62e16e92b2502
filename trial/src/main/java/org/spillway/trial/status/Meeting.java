package org.spillway.trial.status;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.report.View;

/**
 * A meeting, without its reports.
 *
 * @param offset with the cutoff, it names the meeting's data set for ever
 * @param locked whether the trial was, which makes its reports the final ones
 * @param look the number of the look that was taken for it
 * @param dataHash null in the open view, since it depends on the arms
 * @param decisions oldest first. The last stands
 */
public record Meeting(
        String trial,
        String name,
        String time,
        String by,
        long offset,
        @Nullable String cutoff,
        boolean locked,
        @Nullable Integer look,
        @Nullable String dataHash,
        List<BoardDecision> decisions) {
    /** The note is null in the open view. */
    public record BoardDecision(String decision, @Nullable String note, String time, String by) {}

    public static Meeting of(MeetingRecord record, MeetingRecord.Held held) {
        return new Meeting(
                record.trialId(),
                record.name(),
                record.time(),
                record.by(),
                held.offset(),
                held.cutoff(),
                held.locked(),
                held.look(),
                held.dataHash(),
                List.of());
    }

    public Meeting with(BoardDecision decision) {
        return new Meeting(
                trial,
                name,
                time,
                by,
                offset,
                cutoff,
                locked,
                look,
                dataHash,
                Stream.concat(decisions.stream(), Stream.of(decision)).toList());
    }

    public Meeting in(View view) {
        return view == View.CLOSED
                ? this
                : new Meeting(
                        trial,
                        name,
                        time,
                        by,
                        offset,
                        cutoff,
                        locked,
                        look,
                        null,
                        decisions.stream()
                                .map(one -> new BoardDecision(one.decision, null, one.time, one.by))
                                .toList());
    }

    public Optional<BoardDecision> decision() {
        return decisions.stream().reduce((earlier, later) -> later);
    }
}
