package org.spillway.ingest.imports.mapping;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.TextFile;
import org.spillway.ingest.files.ValueNotation.DecimalMark;
import org.spillway.trial.input.InputException;

/**
 * What the questions of a form mean to a trial.
 *
 * @param source the file, for messages
 * @param index null if the form is about members only
 * @param missing codes for no answer, or null for the app's own
 * @param visits new names for visits
 * @param appTimes false if events are stamped on receipt even where the app has times
 * @param zone of the dates and times that have no offset
 */
public record Mapping(
        String source,
        @Nullable Index index,
        List<Members> members,
        @Nullable List<String> missing,
        @Nullable DecimalMark decimal,
        Map<String, String> visits,
        boolean appTimes,
        IdHasher ids,
        ZoneId zone) {
    public static final int VERSION = 1;

    /** For formats that themselves say who is an index and whom they named. */
    public static final Mapping NONE = new Mapping(
            "", Index.PLAIN, List.of(Members.PLAIN), null, null, Map.of(), true, IdHasher.PLAIN, ZoneOffset.UTC);

    private static final int LONGEST = 1 << 17;

    /** The environment is asked for {@link IdHasher#KEY_VARIABLE} only. */
    public static Mapping read(Path file, Map<String, String> environment, Consumer<String> warnings) {
        return parse(TextFile.open(file, warnings).text(LONGEST + 1), TextFile.name(file), environment);
    }

    public static Mapping parse(String yaml, String source, Map<String, String> environment) {
        if (yaml.length() > LONGEST) {
            throw new InputException(source, 0, "is longer than the limit of " + LONGEST + " characters");
        }
        try {
            return MappingReader.read(yaml, source, environment);
        } catch (InputException e) {
            throw e.at(source, 0);
        }
    }

    /** Every question that it names, those of its conditions too. */
    public List<MappedField> questions() {
        Stream<@Nullable MappedField> ofIndex = index == null
                ? Stream.empty()
                : Stream.concat(
                        Stream.of(index.id, index.arm, index.occurredAt, index.assignedAt),
                        questions(index.when, index.attributes, index.outcomes, index.followUp));
        return Stream.concat(
                        ofIndex,
                        members.stream()
                                .flatMap(some -> Stream.concat(
                                        Stream.of(some.id, some.namedBy, some.occurredAt),
                                        questions(some.when, some.attributes, some.outcomes, some.followUp))))
                .flatMap(Stream::ofNullable)
                .flatMap(field -> Stream.concat(
                        Stream.of(field),
                        field.optional()
                                ? Stream.empty()
                                : field.when().stream().map(Condition::question)))
                .toList();
    }

    private static Stream<@Nullable MappedField> questions(
            List<Condition> when,
            Map<String, MappedField> attributes,
            List<Outcome> outcomes,
            List<FollowUpMapping> followUp) {
        return Stream.concat(
                Stream.of(
                                when.stream().map(Condition::question),
                                attributes.values().stream(),
                                followUp.stream().flatMap(FollowUpMapping::questions))
                        .flatMap(some -> some),
                outcomes.stream()
                        .flatMap(outcome ->
                                Stream.of(outcome.value, outcome.visitFrom, outcome.time, outcome.occurredAt)));
    }

    /**
     * The index whom a submission is about.
     *
     * @param id null for the app's own
     * @param enroll false on a follow-up form, whose enrolment would replace the first one's attributes
     * @param occurredAt the date of the enrolment
     */
    public record Index(
            @Nullable MappedField id,
            List<Condition> when,
            boolean enroll,
            Map<String, MappedField> attributes,
            @Nullable MappedField arm,
            List<Outcome> outcomes,
            @Nullable MappedField occurredAt,
            @Nullable MappedField assignedAt,
            List<FollowUpMapping> followUp) {
        static final Index PLAIN = new Index(null, List.of(), true, Map.of(), null, List.of(), null, null, List.of());
    }

    /**
     * Members in a submission.
     *
     * @param from the repeat or node type that lists them, or null for the app's own list or else the form itself
     * @param id null for the app's own
     * @param scope null to tell it from the id
     * @param namedBy their index's id, if it is not the submission's index who named them
     * @param occurredAt the date of the nomination
     */
    public record Members(
            long line,
            @Nullable String from,
            @Nullable MappedField id,
            @Nullable Scope scope,
            @Nullable MappedField namedBy,
            List<Condition> when,
            Map<String, MappedField> attributes,
            List<Outcome> outcomes,
            @Nullable MappedField occurredAt,
            List<FollowUpMapping> followUp) {
        static final Members PLAIN =
                new Members(0, null, null, null, null, List.of(), Map.of(), List.of(), null, List.of());
    }

    /** Within what a member's id means one person. */
    public enum Scope {
        EGO,
        TRIAL
    }

    /** A measurement. With neither a visit nor a question that holds it, the visit is REDCap's event, or none. */
    public record Outcome(
            String name,
            MappedField value,
            @Nullable String visit,
            @Nullable MappedField visitFrom,
            @Nullable MappedField time,
            @Nullable MappedField occurredAt) {}

    /** Holds where the question has one of the answers. */
    public record Condition(MappedField question, List<String> answers) {}
}
