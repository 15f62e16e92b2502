package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.compose.Oversight;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.html.HtmlRenderer;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.monitor.MeetingIndex;
import org.spillway.server.monitor.ResultRefresher;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.cutoff.StandingStatements;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Look;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.status.Meeting;
import org.spillway.trial.status.MeetingRecord;

/** Holds one meeting: fixes its data set, composes both reports, and stores them as they are. */
final class MeetingWriter {
    /** The name of the meeting that a trial's first lock makes. */
    static final String FINAL = "final";

    private static final int MOST = 200;

    /** Leaves room for the rest of the record. */
    private static final int LARGEST = TopicCodec.LARGEST_RESULT - (1 << 20);

    private final ApiRequest call;
    private final String trial;
    private final @Nullable LocalDate cutoff;
    private @Nullable Look look;

    /** Brings the trial up to date. */
    MeetingWriter(ApiRequest call, @Nullable LocalDate cutoff) {
        this.call = call;
        this.cutoff = cutoff;
        trial = call.protocol().trial();
        call.freshness().refresh(trial);
    }

    /** It stands in addresses and file names. */
    static String name(String text) {
        if (!text.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}")) {
            throw new InputException("name is " + Spelling.quote(text)
                    + "; expected up to 64 letters, digits, dots, hyphens or underscores, as in dsmb-2");
        }
        if (text.matches(FINAL + "(-\\d+)?")) {
            throw new InputException("the name " + Spelling.quote(text) + " is kept for the meeting that a lock makes");
        }
        return text;
    }

    void checkIsNew(String name) {
        if (call.monitor().meetings().named(trial, name).isPresent()) {
            throw taken(name);
        }
        if (call.monitor().meetings().of(trial).size() >= MOST) {
            throw new ApiException(409, "A trial may have " + MOST + " meetings before its lock.");
        }
    }

    private static ApiException taken(String name) {
        return new ApiException(
                409, "The meeting " + Spelling.quote(name) + " has been held, and never changes. Choose another name.");
    }

    /** Takes a look, unless the latest is of this very data set, as after a meeting that failed half way. */
    void look(boolean last) {
        long latest = call.backend().ledger().latest(trial);
        look = call.monitor().looks(trial).stream()
                .reduce((earlier, later) -> later)
                .filter(one -> Objects.equals(one.asOf().offset(), latest)
                        && Objects.equals(one.cutoff(), Objects.toString(cutoff, null))
                        && (one.last() || !last))
                .orElseGet(() -> InterimRoutes.look(call, trial, last, cutoff));
    }

    /** On the data cut of its look, or else the one given, or else the latest. */
    Meeting hold(String name, @Nullable Long asOf) {
        LedgerReplays ledger = call.ledger();
        // A look at a cutoff comes with no live report, so the monitor's may be behind it.
        call.freshness().refresh(trial);
        long offset = look != null ? requireNonNull(look.asOf().offset()) : asOf != null ? asOf : ledger.latest(trial);
        MeetingIndex meetings = call.monitor().meetings();
        Meeting before =
                meetings.of(trial).stream().reduce((earlier, later) -> later).orElse(null);
        StandingStatements standing = ledger.onLedger(trial, offset, entries -> entries.standing(cutoff));
        String hash = standing.hash();
        StandingStatements.Changes changes = before == null
                ? null
                : standing.since(ledger.onLedger(
                        trial,
                        before.offset(),
                        entries ->
                                entries.standing(before.cutoff() == null ? null : LocalDate.parse(before.cutoff()))));
        Function<View, MeetingRecord.Issued> issue = view -> {
            Oversight.Previous previous = before == null || changes == null
                    ? null
                    : new Oversight.Previous(
                            before.in(view),
                            Json.read(meetings.issued(before, view).report(), view.type()),
                            changes);
            ReportData data = ledger.reportData(trial, offset, cutoff, view);
            TrialDocument document = BoardRoutes.compose(
                    call, data, call.monitor().oversight(trial).holding(new Oversight.Occasion(name, hash, previous)));
            return new MeetingRecord.Issued(
                    new HtmlRenderer(document).html(), Json.compact(data.report()), Json.compact(document));
        };
        return store(
                name,
                new MeetingRecord.Held(
                        offset,
                        Objects.toString(cutoff, null),
                        look == null ? null : Integer.valueOf(look.look()),
                        call.monitor().status(trial).at(offset).locked(),
                        hash,
                        issue.apply(View.OPEN),
                        issue.apply(View.CLOSED)));
    }

    private Meeting store(String name, MeetingRecord.Held held) {
        long bytes = Stream.of(held.open(), held.closed())
                .flatMap(one -> Stream.of(one.html(), one.report(), one.document()))
                .mapToLong(text -> text.getBytes(UTF_8).length)
                .sum();
        if (bytes > LARGEST) {
            throw new ApiException(
                    409,
                    "The meeting's reports have " + NumberFormats.count(bytes, "byte") + ", and the limit is "
                            + NumberFormats.count(LARGEST) + ". It was not stored.");
        }
        MeetingRecord record = new MeetingRecord(
                trial,
                name,
                ResultRefresher.newId(),
                call.backend().clock().instant().toString(),
                call.caller().name(),
                held,
                null,
                null);
        call.backend()
                .access()
                .audit()
                .record(
                        call.caller(),
                        AuditAction.HOLD_MEETING,
                        trial,
                        name + ", as of " + held.offset() + (cutoff == null ? "" : ", up to " + cutoff));
        call.backend().intake().writeResult(Topic.MEETINGS, trial, record);
        call.catchUp();
        if (!call.monitor().meetings().stands(record)) {
            throw taken(name);
        }
        return call.monitor().meetings().named(trial, name).orElseThrow();
    }
}
