package org.spillway.server.monitor;

import java.time.Instant;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;

/**
 * A statement that was stored, and does not stand, because one with a later date says something else.
 *
 * @param event its place among those sent, from 1
 * @param fact what it is about. Neither statement's content is given
 */
public record Overruled(int event, String fact, String recordedAt, String standingAt) {
    public static Overruled of(int position, Event event, Instant standing) {
        return new Overruled(
                position + 1,
                event.key().text(),
                Times.instant(event.recordedAt()).toString(),
                standing.toString());
    }

    public String text() {
        return fact + ", dated " + recordedAt + ", is overruled by a statement dated " + standingAt
                + ". To replace that one, give a later recorded_at.";
    }
}
