package org.spillway.server.api;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.spillway.reporting.compose.OversightDocuments;
import org.spillway.server.access.Permission;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.trial.conduct.DueVisits;
import org.spillway.trial.cutoff.ParticipantHistory;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.View;

/** The routes that a trial office follows people by. */
final class FollowUpRoutes {
    private FollowUpRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.get(
                                "/trials/{id}/visits",
                                Permission.READ_OPEN,
                                "List who is due or overdue for a visit",
                                BodyContent.json(DueVisits.class),
                                FollowUpRoutes::visits,
                                "fresh",
                                "format")
                        .parameter("on", "The day that the list is for, such as 2026-03-01. Default: today.")
                        .parameter("site", "Only this site.")
                        .parameter(
                                "ahead",
                                "List the windows that open within so many days. Default: " + DueVisits.USUAL_DAYS_AHEAD
                                        + "."),
                Route.get(
                                "/trials/{id}/statements",
                                Permission.READ_OPEN,
                                "List all that has been said of one participant. Only the closed view has their arm",
                                BodyContent.json(ParticipantHistory.class),
                                FollowUpRoutes::history,
                                "view",
                                "fresh",
                                "format")
                        .parameter("participant", "Their id."));
    }

    private static void visits(ApiRequest call) {
        Protocol protocol = call.protocol();
        LocalDate day = Objects.requireNonNullElseGet(
                call.date("on"),
                () -> LocalDate.ofInstant(call.backend().clock().instant(), protocol.timezone()));
        String site = call.query("site", "");
        String ahead = call.query("ahead", Integer.toString(DueVisits.USUAL_DAYS_AHEAD));
        if (!ahead.matches("\\d{1,5}")) {
            throw new InputException(
                    "ahead is " + Spelling.quote(ahead) + "; expected a whole number of days, from 0 to 99999");
        }
        DueVisits due = call.ledger()
                .onLatest(
                        protocol.trial(),
                        replay -> DueVisits.of(
                                replay.protocol(),
                                replay.fold().snapshot().rows(),
                                day,
                                site.isEmpty() ? null : site,
                                Integer.parseInt(ahead)));
        ListFormat.answer(call, due, OversightDocuments.visits(protocol.trial(), due), "visits-" + day);
    }

    private static void history(ApiRequest call) {
        View view = call.view();
        Protocol protocol = call.protocol();
        String id = Limits.label("participant", call.query("participant", ""));
        SortedMap<Long, Event> applied = new TreeMap<>();
        SortedMap<Long, Event> held = new TreeMap<>();
        call.ledger()
                .wholeLedger(protocol.trial())
                .readApplied((entry, offset) -> note(id, entry, offset, applied))
                .forEach(entry -> note(id, entry.message(), entry.offset(), held));
        if (applied.isEmpty() && held.isEmpty()) {
            throw new ApiException(
                    404,
                    "Nothing has been said of " + Spelling.quote(id)
                            + ". Ids are text, so 007 is not 7, and letter case matters.");
        }
        ParticipantHistory history = ParticipantHistory.of(id, applied, held, protocol.timezone(), view);
        ListFormat.answer(call, history, OversightDocuments.history(protocol.trial(), history), "participant");
    }

    private static void note(String id, LedgerMessage entry, long offset, Map<Long, Event> statements) {
        if (entry.message() instanceof Message.Statement statement
                && statement.event().participants().contains(id)) {
            statements.put(offset, statement.event());
        }
    }
}
