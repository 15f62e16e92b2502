package org.spillway.cli.command;

import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "randomize",
        description = "Give an enrolled index an arm. To ask again gives the same one.",
        footer = {"%nExample:", "  spillway randomize E17 --trial step"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RandomizeCommand implements Runnable {
    @Parameters(paramLabel = "PARTICIPANT", description = "The id of the index.")
    private String participant;

    @Mixin
    private TrialOptions options;

    @Override
    public void run() {
        options.print(
                options.client().post("/randomizations", "participant_id", participant),
                made -> Spelling.printable(made.path("participant_id").asText() + ": "
                        + made.path("arm").asText() + ", randomized at "
                        + made.path("randomized_at").asText()
                        + (made.path("stratum").isEmpty() ? "" : " in the stratum " + made.path("stratum")) + "."));
    }
}
