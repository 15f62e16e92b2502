package org.spillway.benchmarks.faults;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.spillway.cli.command.Spillway;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** Checks that both views of a trial, from every instance, are what {@code analyze} makes of its events in files. */
record ReportAudit(String trial, Path folder) {
    /** The ledger says which of the unacknowledged events were stored. {@link EventAudit} vouches for it. */
    List<String> of(List<Message> ledger, List<Instance> instances) {
        List<String> violations = new ArrayList<>();
        try {
            write(ledger);
            for (View view : View.values()) {
                String expected = kept(analyze(view), view, "analyze");
                for (Instance instance : instances) {
                    if (!kept(
                                    instance.freshReport(trial, view),
                                    view,
                                    instance.node().toString())
                            .equals(expected)) {
                        violations.add("the " + Spelling.of(view) + " report from " + instance.node()
                                + " differs from analyze; both are in " + folder);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return violations;
    }

    private void write(List<Message> ledger) throws IOException {
        Files.createDirectories(folder);
        List<String> lines = new ArrayList<>();
        for (Message message : ledger) {
            if (message instanceof Message.Amendment amendment
                    && message.trial().equals(trial)) {
                Files.writeString(folder.resolve("trial.yaml"), ProtocolWriter.yaml(amendment.protocol()));
            } else if (message instanceof Message.Statement statement
                    && message.trial().equals(trial)) {
                lines.add(EventWriter.line(statement.event()));
            }
        }
        Files.write(folder.resolve("events.ndjson"), lines);
    }

    private String analyze(View view) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] command = {
            "analyze",
            folder.resolve("events.ndjson").toString(),
            "--protocol=" + folder.resolve("trial.yaml"),
            "--view=" + Spelling.of(view),
            "--json"
        };
        if (Spillway.run(command, new PrintWriter(out), new PrintWriter(err), Map.of()) != 0) {
            throw new ViolationException("analyze failed on " + folder + ": " + err);
        }
        return out.toString();
    }

    /** The report without its data cut, which files lack. It is also saved, for whoever must compare two. */
    private String kept(String report, View view, String source) throws IOException {
        ObjectNode fields = Json.read(report, ObjectNode.class);
        fields.remove("as_of");
        fields.path("models").forEach(model -> ((ObjectNode) model).remove("as_of"));
        String text = Json.pretty(fields);
        Files.writeString(folder.resolve(Spelling.of(view) + "-" + source + ".json"), text);
        return text;
    }
}
