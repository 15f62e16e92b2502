package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.ingest.files.TrialZip;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.Message;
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
                "as_of"));
    }

    /** The first pass over the ledger writes nothing, so most failures still get their own status. */
    private static void export(ApiRequest call) {
        String trial = call.knownTrial();
        long offset = offset(call, trial);
        LedgerReplays ledger = call.ledger();
        TrialZip export = new TrialZip();
        AtomicReference<Protocol> inForce = new AtomicReference<>();
        ledger.read(trial, offset, (entry, at) -> {
            if (entry.message() instanceof Message.Statement statement) {
                export.note(statement.event());
            } else if (entry.message() instanceof Message.Amendment amendment) {
                inForce.set(amendment.protocol());
            }
        });
        Protocol protocol = inForce.get();
        if (protocol == null) {
            throw new InputException("as_of is " + offset + ", which is before the trial's first protocol");
        }
        call.http()
                .contentType("application/zip")
                .header(
                        "Content-Disposition",
                        "attachment; filename*=UTF-8''" + URLEncoder.encode(trial, UTF_8) + "-" + offset + ".zip")
                .header("Spillway-As-Of", Long.toString(offset));
        try {
            export.write(
                    protocol,
                    "offset " + offset,
                    reader -> replay(call, trial, offset, reader),
                    call.http().res().getOutputStream());
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("The caller left before the export ended", e);
        }
    }

    private static void replay(ApiRequest call, String trial, long offset, Consumer<Event> reader) {
        call.backend().ledger().read(trial, offset, (entry, at) -> {
            if (!call.stillAllowed()) {
                throw new ApiException(401, "The token is no longer valid.");
            }
            if (entry.message() instanceof Message.Statement statement) {
                reader.accept(statement.event());
            }
        });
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
