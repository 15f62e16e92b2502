package org.spillway.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.ConductClient;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;
import org.spillway.trial.status.Meeting;
import org.spillway.trial.status.MeetingRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "meetings",
        description = "List a board's meetings, hold one, or record its decision.",
        footer = {
            "%nExamples:",
            "  spillway meetings --trial step --hold dsmb-2 --cutoff 2026-03-01 --look",
            "  spillway meetings --trial step --decide dsmb-2 --decision continue",
            "  spillway report --trial step --meeting dsmb-2 --view closed --out closed.html"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class MeetingsCommand implements Runnable {
    @Option(
            names = "--hold",
            paramLabel = "NAME",
            description = "Store both reports under this name. They never change.")
    private @Nullable String hold;

    @Option(
            names = "--cutoff",
            paramLabel = "DATE",
            description = "With --hold: only the facts that had happened by the end of this day.")
    private @Nullable LocalDate cutoff;

    @Option(names = "--as-of", paramLabel = "OFFSET", description = "With --hold: an earlier data cut.")
    private @Nullable Long asOf;

    @Option(
            names = "--look",
            description = "With --hold: take a look on the same data. It spends alpha, and cannot be undone.")
    private boolean look;

    @Option(names = "--last", description = "With --look: spend all the alpha left.")
    private boolean last;

    @Option(names = "--decide", paramLabel = "NAME", description = "Record the board's decision at this meeting.")
    private @Nullable String decide;

    @Option(
            names = "--decision",
            paramLabel = "WORD",
            description = "continue, modify, pause or stop. The open view shows it.")
    private MeetingRecord.@Nullable Verdict decision;

    @Option(
            names = "--note",
            paramLabel = "TEXT",
            description = "With --decide: the board's reasons, for the closed view.")
    private @Nullable String note;

    @Option(
            names = "--view",
            paramLabel = "open|closed",
            description = "The closed list has the notes and the hashes. Default: open.")
    private View view = View.OPEN;

    @Mixin
    private TrialOptions options;

    @Override
    public void run() {
        if (hold == null ? cutoff != null || asOf != null || look || last : decide != null || (last && !look)) {
            throw new InputException(
                    hold == null
                            ? "--cutoff, --as-of, --look and --last need --hold"
                            : decide != null ? "give --hold or --decide, not both" : "--last needs --look");
        }
        if (decide == null ? decision != null || note != null : decision == null) {
            throw new InputException(
                    decide == null ? "--decision and --note need --decide" : "--decide needs --decision");
        }
        if (hold != null) {
            options.print(
                    options.client()
                            .post(
                                    "/meetings",
                                    "name",
                                    hold,
                                    "cutoff",
                                    cutoff,
                                    "as_of",
                                    asOf,
                                    "look",
                                    look,
                                    "last",
                                    last),
                    MeetingsCommand::held);
        } else if (decide != null) {
            options.print(
                    options.client()
                            .post(ConductClient.meeting(decide) + "/decision", "decision", decision, "note", note),
                    meeting -> "Recorded the decision of the meeting "
                            + Spelling.printable(meeting.path("name").asText()) + ".");
        } else {
            options.printList("/meetings", false, "view", view);
        }
    }

    static String held(JsonNode json) {
        Meeting meeting = Json.read(json.toString(), Meeting.class);
        String name = Spelling.printable(meeting.name());
        return "Stored the meeting " + name + ", as of offset " + meeting.offset()
                + (meeting.cutoff() == null ? "" : " and up to " + meeting.cutoff())
                + (meeting.look() == null ? "" : ", with look " + meeting.look())
                + ".\nThe SHA-256 of its data is " + meeting.dataHash()
                + "\nFetch its reports with: spillway report --trial " + Spelling.printable(meeting.trial())
                + " --meeting " + name + " --view closed --out " + name + "-closed.html";
    }
}
