package org.spillway.trial.status;

import org.jspecify.annotations.Nullable;

/**
 * A meeting as it was held, or else a decision of the board at one.
 *
 * @param id tells apart two records that were written at once
 */
public record MeetingRecord(
        String trialId,
        String name,
        String id,
        String time,
        String by,
        @Nullable Held held,
        @Nullable String decision,
        @Nullable String note) {
    /** What a board can decide. */
    public enum Verdict {
        CONTINUE,
        MODIFY,
        PAUSE,
        STOP
    }

    /**
     * The data set, and the reports on it.
     *
     * @param look the number of the look that was taken for it
     * @param locked whether the trial was, which makes these its final reports
     */
    public record Held(
            long offset,
            @Nullable String cutoff,
            @Nullable Integer look,
            boolean locked,
            String dataHash,
            Issued open,
            Issued closed) {
        public Held with(Issued otherOpen, Issued otherClosed) {
            return new Held(offset, cutoff, look, locked, dataHash, otherOpen, otherClosed);
        }
    }

    /** One view's report as it was issued: the printable page, and the JSON of the report and of its document. */
    public record Issued(String html, String report, String document) {}

    public MeetingRecord with(Held other) {
        return new MeetingRecord(trialId, name, id, time, by, other, decision, note);
    }
}
