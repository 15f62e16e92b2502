package org.spillway.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.spillway.admin.archive.BackupContents;
import org.spillway.admin.erase.ErasureResult;
import org.spillway.admin.rebuild.RebuildResult;
import org.spillway.admin.verify.Verification;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;

/** What backup, restore, rebuild and erase print. */
final class AdminText {
    private AdminText() {}

    static String of(BackupContents contents) {
        return String.join(
                "\n",
                "  Taken at  " + contents.takenAt(),
                "  Topics    " + Spelling.printable(contents.topicPrefix()) + ".*",
                "  Ledger    "
                        + NumberFormats.count(contents.records().getOrDefault(Spelling.of(Topic.LEDGER), 0L), "record"),
                "  Size      " + NumberFormats.count(contents.bytes(), "byte"),
                "  Checksum  " + contents.checksum());
    }

    static String of(Verification found) {
        List<String> lines = new ArrayList<>();
        lines.add(found.whole() ? "All is whole, and agrees with the ledger." : "Something is wrong.");
        found.problems().forEach(problem -> lines.add("  " + problem));
        found.notes().forEach(note -> lines.add("  Note: " + note));
        found.trials()
                .forEach(trial -> lines.add("  " + trial.trial() + "=" + trial.chain() + "  ("
                        + NumberFormats.count(trial.ledgerEntries(), "record") + ")"));
        return lines.stream().map(Spelling::printable).collect(Collectors.joining("\n"));
    }

    static String of(RebuildResult rebuilt) {
        return NumberFormats.count(rebuilt.trials(), "trial") + " from "
                + NumberFormats.count(rebuilt.ledgerEntries(), "ledger record") + ", keeping "
                + NumberFormats.count(rebuilt.looks(), "look") + " and "
                + NumberFormats.count(rebuilt.alerts(), "alert") + ".";
    }

    static String of(ErasureResult erased, boolean dryRun) {
        List<String> lines = new ArrayList<>();
        lines.add((erased.isEmpty() ? "There is nothing to erase" : dryRun ? "Would erase" : "Erased")
                + " from the trial " + erased.trial() + ".");
        add(lines, "Records removed", counts(erased.removed()));
        add(lines, "Records redacted", counts(erased.redacted()));
        add(lines, "Dead letters removed", erased.deadLetters());
        add(lines, "Ids that no event is about", erased.absentIds());
        add(lines, "Other people, whose ids contain an erased one", erased.relatedIds());
        add(lines, "Other records, which stay and contain an erased id as a word", counts(erased.stillMentioned()));
        return String.join("\n", lines);
    }

    private static List<String> counts(Map<String, Long> byTopic) {
        return byTopic.entrySet().stream()
                .map(topic -> NumberFormats.count(topic.getValue()) + " of " + topic.getKey())
                .toList();
    }

    private static void add(List<String> lines, String label, List<String> items) {
        if (!items.isEmpty()) {
            lines.add("  " + label + ": " + Spelling.printable(String.join(", ", items)));
        }
    }
}
