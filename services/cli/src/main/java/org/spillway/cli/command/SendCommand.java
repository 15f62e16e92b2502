package org.spillway.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.ServerException;
import org.spillway.cli.client.TrialClient;
import org.spillway.server.monitor.Overruled;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolChanges;
import org.spillway.trial.protocol.ProtocolWarnings;
import org.spillway.trial.report.Json;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "send",
        description = {
            "Send files to a server, creating the trial if it is new.",
            "The whole input is checked first. A .yaml file creates or amends the protocol alone."
        },
        footer = {
            "%nExamples:",
            "  spillway send members.csv --trial step --ego index --alter member --arm arm --outcome risk",
            "  spillway send members.csv --trial step --ego index --alter member --arm arm --outcome risk --complete",
            "  spillway send my-trial/",
            "  spillway send export.csv --format redcap --mapping mapping.yaml --trial step",
            "  spillway send trial.yaml"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class SendCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Mixin
    private InputOptions input;

    @ArgGroup(exclusive = false, heading = "%nA source, whose next version replaces this one:%n")
    private @Nullable ExportOptions export;

    @Option(names = "--trial", paramLabel = "ID", description = "The trial. Default: the one that the protocol names.")
    private @Nullable String trial;

    @Option(names = "--amend", description = "Replace the trial's protocol with the input's, if they differ.")
    private boolean amend;

    @Option(names = "--dry-run", description = "Check the input and say what would be sent. Nothing is stored.")
    private boolean dryRun;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Mixin
    private ServerOptions server;

    @Override
    public void run() {
        if (export != null) {
            sendExport(export);
            return;
        }
        input.check();
        if (trial == null && !input.namesTrial()) {
            throw new InputException("--trial is missing; name the trial that the file is for");
        }
        String named = trial == null ? null : Limits.trialId(trial);
        Protocol own = input.protocol(named, spillway::warn);
        if (own == null && amend) {
            throw new InputException(
                    "--amend needs a protocol, and a file of events has none. Add --protocol trial.yaml.");
        }
        if (own != null) {
            ProtocolWarnings.of(own, true).forEach(spillway::warn);
        }
        Protocol assumed = own != null
                ? own
                : Protocol.of(requireNonNull(named), Protocol.DEFAULT_ALPHA, Design.DEFAULT, List.of());
        if (dryRun) {
            Map<String, Long> counts = EventType.counts(List.of());
            input.read(
                    assumed, spillway::warn, event -> counts.merge(event.type().plural(), 1L, Long::sum));
            SendPreview checked = SendPreview.of(assumed.trial(), own != null, counts);
            spillway.print(json ? Json.pretty(checked) : checked.text());
            return;
        }
        SendResult sent = send(own, assumed);
        spillway.print(json ? Json.pretty(sent) : sent.text());
    }

    private void sendExport(ExportOptions options) {
        if (amend) {
            throw new InputException("--amend does not go with a source or --format. Send the protocol on its own.");
        }
        if (trial == null) {
            throw new InputException("--trial is missing; name the trial that the file is for");
        }
        ExportSendResult sent = options.send(input, Limits.trialId(trial), dryRun, spillway, server);
        spillway.print(json ? Json.pretty(sent) : sent.text());
    }

    /** Bad input is refused before the server is asked anything, so it is first read under an assumed protocol. */
    private SendResult send(@Nullable Protocol own, Protocol assumed) {
        String id = assumed.trial();
        List<Event> events = new ArrayList<>();
        input.read(assumed, spillway::warn, events::add);
        TrialClient client = server.client(spillway);
        TrialClient.Stored stored;
        try {
            stored = client.protocol(id).orElse(null);
        } catch (ServerException e) {
            if (e.status() != 403 || amend || events.isEmpty()) {
                throw e;
            }
            if (own != null) {
                spillway.warn(
                        "this token only sends events, so the trial's protocol was neither set nor compared with the input's");
            }
            return SendResult.of(id, "unread", null, List.of(), events, post(client, id, events), client.metALock());
        }
        List<String> differences =
                own == null || stored == null ? List.of() : ProtocolChanges.between(stored.protocol(), own);
        String outcome = stored == null ? "none" : "unchanged";
        if (own != null
                && (stored == null
                        || (!differences.isEmpty() && (amend || input.kind() == InputOptions.Kind.PROTOCOL_FILE)))) {
            outcome = stored == null ? "created" : "amended";
            stored = client.putProtocol(own);
            stored.warnings().stream()
                    .filter(warning -> warning.contains("look is due") || warning.contains("randomization scheme"))
                    .forEach(spillway::warn);
        } else if (stored != null && !stored.protocol().equals(assumed)) {
            events.clear();
            input.read(inForce(stored.protocol(), own), spillway::warn, events::add);
            if (!differences.isEmpty()) {
                outcome = "kept";
                spillway.warn("trial " + id
                        + " keeps its protocol, which differs from this one. Use --amend to replace it.\n  "
                        + String.join("\n  ", differences));
            }
        }
        return SendResult.of(
                id,
                outcome,
                stored == null ? null : stored.version(),
                differences,
                events,
                post(client, id, events),
                client.metALock());
    }

    private @Nullable List<Overruled> post(TrialClient client, String id, List<Event> events) {
        List<Overruled> overruled = client.postAndCheck(id, events);
        if (overruled == null) {
            spillway.warn(SendResult.UNCHECKED);
        }
        return overruled;
    }

    /** The server's protocol says how names are spelt, but the input's own says where its times were recorded. */
    private static Protocol inForce(Protocol stored, @Nullable Protocol own) {
        return stored.in((own == null ? stored : own).timezone());
    }
}
