package org.spillway.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.spillway.admin.mend.FolderMend;
import org.spillway.admin.verify.Verification;
import org.spillway.runtime.logs.DamagedLogsException;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "verify",
        description = "Check a data folder or a running service against its ledger.",
        footer = {
            "%nIt checks the logs, the ledger's chain of hashes, the input, every look and each latest report.",
            "The exit status is 1 if anything is wrong.",
            "%nExamples:",
            "  spillway verify --data-dir trial-data",
            "  spillway verify --bootstrap-servers kafka:9092 --schema-registry http://registry:8081"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class VerifyCommand implements Callable<Integer> {
    @ParentCommand
    private Spillway spillway;

    @Option(
            names = "--chain",
            paramLabel = "TRIAL=CHAIN",
            description = "A chain that an earlier check printed, which the trial's ledger must still begin with.")
    private Map<String, String> chains = new LinkedHashMap<>();

    @Mixin
    private InstallationOptions installation;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Map<String, LedgerChain> known = new LinkedHashMap<>();
        chains.forEach((trial, text) -> known.put(
                Limits.trialId(trial),
                LedgerChain.parse(text)
                        .orElseThrow(() -> new InputException("--chain has " + Spelling.quote(text)
                                + "; expected two offsets and a hash, as `spillway verify` prints them"))));
        Verification found;
        try {
            found = installation.onRunningOrExisting(spillway, open -> Verification.of(open, known));
        } catch (DamagedLogsException e) {
            found = installation.onDamaged(spillway, VerifyCommand::damage);
        }
        spillway.print(json ? Json.pretty(found) : AdminText.of(found));
        return found.whole() ? 0 : 1;
    }

    private static Verification damage(FolderMend mend) throws IOException {
        FolderMend.Damage damage = mend.assess();
        List<String> problems = new ArrayList<>(List.of(damage.text()));
        problems.addAll(damage.lost());
        problems.add(
                damage.lost().isEmpty()
                        ? "All of it can be derived again. `spillway rebuild` mends the folder, and so does the next start."
                        : mend.advice());
        return Verification.failed(problems);
    }
}
