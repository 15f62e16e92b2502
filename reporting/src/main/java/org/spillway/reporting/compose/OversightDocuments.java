package org.spillway.reporting.compose;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.conduct.DueVisits;
import org.spillway.trial.cutoff.ParticipantHistory;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.randomize.RandomizationAudit;
import org.spillway.trial.status.Meeting;
import org.spillway.trial.status.ProtocolAmendment;
import org.spillway.trial.status.TrialStatus;

/** The lists that a trial office works from, each with no report beside it. */
public final class OversightDocuments {
    private OversightDocuments() {}

    /** What it means to close a subgroup. */
    public static String closing(Protocol protocol) {
        return "The anytime bounds of each subgroup, and the anytime best set, stay valid. The overall effect becomes that of the mix of indexes who were enrolled, which leans to the open subgroups, and a choice that followed the results can flatter it. "
                + (protocol.design().randomization() == null
                        ? "Spillway does not randomize this trial, so it cannot refuse anyone: tell the staff, who may guess why."
                        : "Staff will see that such indexes are refused at randomization, and may guess why.");
    }

    private static Document of(String trial, String what, SectionBuilder section) {
        return Document.of("Trial " + trial + ": " + what, List.of(section));
    }

    private static SectionBuilder section(String id) {
        return new SectionBuilder(id, "", Section.Part.BODY);
    }

    public static Table table(DueVisits due) {
        TableBuilder table = new TableBuilder("visits", "")
                .words("Participant", "Role", "Index", "Visit", "State")
                .numbers("Opens", "Target", "Closes");
        due.items()
                .forEach(one -> table.group("Site", one.site())
                        .row(
                                one.participantId(),
                                one.role(),
                                one.indexId(),
                                one.visit(),
                                one.state(),
                                one.opens(),
                                one.target(),
                                one.closes()));
        return table.build();
    }

    public static Document visits(String trial, DueVisits due) {
        return of(
                trial,
                "visits to make, as of " + due.date(),
                due.items().isEmpty()
                        ? section("visits").say("Nobody is due or overdue.")
                        : section("visits").add(table(due)));
    }

    public static Document meetings(String trial, List<Meeting> meetings) {
        TableBuilder table = new TableBuilder("meetings", "")
                .words("Meeting")
                .numbers("Held", "Cutoff", "Data cut", "Look")
                .words("Decision");
        meetings.forEach(one -> table.row(
                one.name() + (one.locked() ? " (locked)" : ""),
                OversightSection.date(one.time()),
                Cell.optional(one.cutoff()),
                Cell.optional(one.offset()),
                Cell.optional(one.look()),
                Cell.optional(one.decision()
                        .map(last -> last.decision() + (last.note() == null ? "" : ": " + last.note()))
                        .orElse(null))));
        return of(
                trial,
                "meetings",
                meetings.isEmpty()
                        ? section("meetings").say("There has been none.")
                        : section("meetings").add(table));
    }

    public static Document amendments(String trial, List<ProtocolAmendment> amendments) {
        return of(
                trial,
                "amendments",
                amendments.isEmpty()
                        ? section("amendments").say("There has been none.")
                        : section("amendments").add(OversightSection.amendments(amendments)));
    }

    public static Document status(TrialStatus status) {
        SectionBuilder section = section("status")
                .say(
                        status.locked()
                                ? "It is locked, and has held back "
                                        + NumberFormats.count(status.unappliedEvents(), "event") + " since."
                                : "It is not locked.");
        return of(
                status.trialId(),
                "status",
                status.steps().isEmpty() ? section : section.add(OversightSection.decisions(status.steps())));
    }

    public static Table table(RandomizationAudit audit) {
        TableBuilder table = new TableBuilder("randomizations", "")
                .words("Participant")
                .numbers("List")
                .words("Stratum")
                .numbers("Place", "Block")
                .words("Arm")
                .numbers("Date")
                .words("By");
        audit.items()
                .forEach(one -> table.row(
                        Objects.toString(one.participantId(), "[erased]"),
                        Cell.optional(one.list()),
                        String.join("/", one.stratum()),
                        Cell.optional(one.place()),
                        Cell.optional(one.block()),
                        one.arm(),
                        OversightSection.date(one.time()),
                        one.by()));
        return table.build();
    }

    public static Document randomizations(String trial, RandomizationAudit audit) {
        SectionBuilder section = section("randomizations");
        if (audit.items().isEmpty() && audit.verified()) {
            return of(trial, "randomizations", section.say("Spillway has randomized nobody."));
        }
        section.strong(
                audit.verified()
                        ? "Verified: " + NumberFormats.count(audit.items().size(), "place")
                                + " with the arms that the seed gives, and none skipped or given twice."
                        : "The list could not be verified.");
        Stream.concat(audit.problems().stream(), audit.departures().stream()).forEach(section::caution);
        audit.lists()
                .forEach(list ->
                        section.say("List " + list.list() + " has a seed whose SHA-256 is " + list.commitment() + ". "
                                + (list.seed() == null
                                        ? "The seed and the blocks are shown once the trial is locked."
                                        : "The seed is " + list.seed() + ".")));
        return of(trial, "randomizations", section.add(table(audit)));
    }

    public static Document history(String trial, ParticipantHistory history) {
        TableBuilder table = new TableBuilder("statements", "")
                .words("Fact", "Says")
                .numbers("Happened", "Recorded", "Data cut")
                .words("State");
        history.items()
                .forEach(one -> table.row(
                        one.fact(),
                        one.says(),
                        Cell.optional(one.occurredOn()),
                        new Cell(ResultSentences.time(one.recordedAt()), one.recordedAt()),
                        Cell.optional(one.offset()),
                        one.state()));
        return of(
                trial,
                "participant " + history.participantId(),
                section("statements").add(table));
    }
}
