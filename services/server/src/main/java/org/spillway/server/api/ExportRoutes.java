package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.ingest.files.TrialZip;
import org.spillway.server.access.Permission;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.replay.TrialLedger;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** The route that hands out a trial's data. */
final class ExportRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(ExportRoutes.class);

    private ExportRoutes() {}

    static List<Route> routes() {
        return List.of(Route.get(
                "/trials/{id}/export",
                Permission.READ_CLOSED,
                "Get a zip of a trial folder, on which `analyze` reproduces the report",
                BodyContent.media("application/zip"),
                ExportRoutes::export,
                "fresh",
                "as_of",
                "cutoff"));
    }

    /** The first pass over the ledger writes nothing, so most failures still get their own status. */
    private static void export(ApiRequest call) {
        String trial = call.knownTrial();
        long offset = offset(call, trial);
        LocalDate cutoff = call.date("cutoff");
        TrialLedger ledger = call.ledger().ledger(trial, offset);
        Predicate<Event> kept = cutoff == null ? event -> true : ledger.filter(cutoff)::keeps;
        Function<Consumer<Event>, Protocol> replay = reader -> ledger.readEvents(event -> {
            if (!call.stillAllowed()) {
                throw new ApiException(401, "The token is no longer valid.");
            }
            if (kept.test(event)) {
                reader.accept(event);
            }
        });
        TrialZip export = new TrialZip();
        Protocol protocol = replay.apply(export::note);
        long held = call.monitor().status(trial).at(offset).unappliedEvents();
        if (held > 0) {
            call.http()
                    .header("Spillway-Warning", "the export leaves out " + held + " events that came after the lock");
        }
        call.http()
                .contentType("application/zip")
                .header(
                        "Content-Disposition",
                        "attachment; filename*=UTF-8''" + URLEncoder.encode(trial, UTF_8) + "-" + offset
                                + (cutoff == null ? "" : "-to-" + cutoff) + ".zip")
                .header("Spillway-As-Of", Long.toString(offset));
        try {
            export.write(
                    protocol,
                    "offset " + offset + (cutoff == null ? "" : " and the cutoff " + cutoff),
                    reader -> requireNonNull(replay.apply(reader)),
                    call.http().res().getOutputStream());
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("The caller left before the export ended", e);
        }
    }

    private static long offset(ApiRequest call, String trial) {
        Long latest = call.monitor()
                .report(trial, View.OPEN)
                .map(Report::asOf)
                .map(Report.AsOf::offset)
                .orElse(null);
        if (latest == null || call.monitor().protocol(trial).isEmpty()) {
            throw new ApiException(404, "The trial " + Spelling.quote(trial) + " has no protocol or no report yet.");
        }
        String asOf = call.query("as_of", "");
        if (!asOf.isEmpty() && (!asOf.matches("\\d{1,18}") || Long.parseLong(asOf) > latest)) {
            throw new InputException("as_of is " + Spelling.quote(asOf)
                    + "; expected a ledger offset up to the trial's latest data cut, " + latest);
        }
        return asOf.isEmpty() ? latest : Long.parseLong(asOf);
    }
}
