package org.spillway.ingest.imports.mapping;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.files.ValueNotation.DecimalMark;
import org.spillway.ingest.imports.mapping.Mapping.Condition;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.DocumentParser;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.ProtocolReader;

/** Reads a mapping from YAML, and refuses what it does not know with the line. */
final class MappingReader {
    private static final int MOST = 200;

    private enum Clock {
        APP,
        RECEIPT
    }

    private MappingReader() {}

    static Mapping read(String yaml, String source, Map<String, String> environment) {
        DocumentNode root = DocumentParser.parse(yaml, "the mapping")
                .allow(
                        "version",
                        "index",
                        "members",
                        "missing",
                        "decimal",
                        "visits",
                        "recorded_at",
                        "hash_ids",
                        "timezone");
        root.get("version").number(version -> version == Mapping.VERSION, "1, the only one that this release reads");
        Map<String, DocumentNode> keys = entries(root);
        if (!keys.containsKey("index") && !keys.containsKey("members")) {
            throw root.refuse("the mapping has neither index nor members");
        }
        DocumentNode members = root.get("members");
        DocumentNode hash = root.get("hash_ids");
        return new Mapping(
                source,
                keys.containsKey("index") ? index(root.get("index")) : null,
                keys.containsKey("members") && members.isAbsent()
                        ? List.of(members(members))
                        : members.list(MOST).stream()
                                .map(MappingReader::members)
                                .toList(),
                ifGiven(root.get("missing"), codes -> codes.labels(MOST)),
                ifGiven(root.get("decimal"), mark -> mark.choice(DecimalMark.POINT)),
                each(root.get("visits"), DocumentNode::label),
                root.get("recorded_at").choice(Clock.APP) == Clock.APP,
                flag(hash, false) ? hash.scalar(unused -> IdHasher.hashed(environment)) : IdHasher.PLAIN,
                root.get("timezone").or(ZoneOffset.UTC, ProtocolReader::zone));
    }

    private static Mapping.Index index(DocumentNode node) {
        node.allow(
                "id",
                "when",
                "enroll",
                "attributes",
                "arm",
                "outcomes",
                "occurred_at",
                "disposition",
                "adverse_events");
        boolean enroll = flag(node.get("enroll"), true);
        if (!enroll && !node.get("attributes").isAbsent()) {
            throw node.get("attributes").refuse("attributes are part of an enrolment, but enroll is false");
        }
        return new Mapping.Index(
                ifGiven(node.get("id"), MappingReader::field),
                conditions(node.get("when")),
                enroll,
                each(node.get("attributes"), MappingReader::field),
                ifGiven(node.get("arm"), MappingReader::arm),
                outcomes(node.get("outcomes")),
                within(node, "occurred_at"),
                within(node.get("arm"), "occurred_at"),
                followUp(node, false));
    }

    private static Mapping.Members members(DocumentNode node) {
        node.allow(
                "from",
                "id",
                "scope",
                "named_by",
                "when",
                "attributes",
                "outcomes",
                "occurred_at",
                "disposition",
                "adverse_events");
        return new Mapping.Members(
                node.get("from").line(),
                ifGiven(node.get("from"), DocumentNode::label),
                ifGiven(node.get("id"), MappingReader::field),
                ifGiven(node.get("scope"), scope -> scope.choice(Mapping.Scope.EGO)),
                ifGiven(node.get("named_by"), MappingReader::field),
                conditions(node.get("when")),
                each(node.get("attributes"), MappingReader::field),
                outcomes(node.get("outcomes")),
                within(node, "occurred_at"),
                followUp(node, !node.get("from").isAbsent()));
    }

    private static List<FollowUpMapping> followUp(DocumentNode person, boolean inRepeat) {
        return Stream.concat(
                        person.get("disposition").list(1).stream()
                                .map(node -> followUp(EventType.DISPOSITION, node, inRepeat)),
                        person.get("adverse_events").list(MOST).stream()
                                .map(node -> followUp(EventType.ADVERSE_EVENT, node, inRepeat)))
                .toList();
    }

    private static FollowUpMapping followUp(EventType type, DocumentNode node, boolean inRepeat) {
        List<String> own = type.ownFields().stream()
                .filter(field -> !field.equals("participant_id"))
                .toList();
        node.allow(Stream.concat(Stream.of("from", "when"), own.stream()).toArray(String[]::new));
        Map<String, MappedField> fields = new LinkedHashMap<>();
        own.stream()
                .filter(field -> !node.get(field).isAbsent())
                .forEach(field -> fields.put(field, field(node.get(field))));
        FollowUpMapping mapping = new FollowUpMapping(
                type,
                node.line(),
                ifGiven(node.get("from"), DocumentNode::label),
                conditions(node.get("when")),
                fields);
        node.require(
                fields.containsKey(mapping.mainField()),
                node.name() + " needs " + mapping.mainField() + ": the question that holds it");
        node.get("from")
                .require(
                        mapping.from() == null || !inRepeat,
                        "a repeat within the members' own repeat is not read. Map it as members, with the question that holds the member's id");
        node.require(
                type == EventType.DISPOSITION || fields.containsKey("id") || (mapping.from() == null && !inRepeat),
                "adverse events in a repeat need an id: the question that holds it. A place in a list changes with edits");
        return mapping;
    }

    /** Each outcome's name leads to a question, or to a list of them, one a visit. */
    private static List<Mapping.Outcome> outcomes(DocumentNode node) {
        List<Mapping.Outcome> outcomes = new ArrayList<>();
        each(node, Function.identity()).forEach((name, visits) -> {
            for (DocumentNode item : visits.isAbsent() ? List.of(visits) : visits.list(MOST)) {
                MappedField value = fieldWith(item, "recode", "visit", "visit_from", "time", "occurred_at");
                String visit = item.keys() == null ? null : ifGiven(item.get("visit"), DocumentNode::label);
                MappedField from = within(item, "visit_from");
                if (visit != null && from != null) {
                    throw item.refuse("give visit or visit_from, not both");
                }
                if (item.keys() != null) {
                    each(item.get("recode"), code -> code.or(0.0, DocumentNode::number));
                }
                outcomes.add(new Mapping.Outcome(
                        name, value, visit, from, within(item, "time"), within(item, "occurred_at")));
            }
        });
        return List.copyOf(outcomes);
    }

    /** The arm's codes become a recoding to its names. */
    private static MappedField arm(DocumentNode node) {
        MappedField field = fieldWith(node, "treatment", "control", "occurred_at");
        if (node.keys() == null
                || (node.get("treatment").isAbsent() && node.get("control").isAbsent())) {
            return field;
        }
        Map<String, String> codes = new LinkedHashMap<>();
        for (Arm arm : Arm.values()) {
            DocumentNode given = node.get(Spelling.of(arm));
            if (given.labels(MOST).isEmpty()) {
                throw given.refuse(given.name() + " is missing; give the codes of both arms");
            }
            for (String code : given.labels(MOST)) {
                if (codes.put(NameMatching.key(code), Spelling.of(arm)) != null) {
                    throw given.refuse("the code " + Spelling.quote(code) + " is given twice");
                }
            }
        }
        return new MappedField(field.question(), field.line(), field.when(), codes, field.missing(), field.optional());
    }

    /** The question under a key of a node that may be a bare name. */
    private static @Nullable MappedField within(DocumentNode node, String key) {
        return node.keys() == null ? null : ifGiven(node.get(key), MappingReader::field);
    }

    private static MappedField field(DocumentNode node) {
        return fieldWith(node, "recode");
    }

    private static MappedField fieldWith(DocumentNode node, String... more) {
        if (node.keys() == null) {
            return MappedField.of(node.label(), node.line());
        }
        node.allow(Stream.concat(Stream.of("question", "when", "missing", "optional"), Stream.of(more))
                .toArray(String[]::new));
        return new MappedField(
                node.get("question").label(),
                node.get("question").line(),
                conditions(node.get("when")),
                each(node.get("recode"), code -> code.or("", DocumentNode::label)),
                ifGiven(node.get("missing"), codes -> codes.labels(MOST)),
                flag(node.get("optional"), false));
    }

    private static List<Condition> conditions(DocumentNode node) {
        return List.copyOf(each(node, answers -> {
                    if (answers.labels(MOST).isEmpty()) {
                        throw answers.refuse("no answer is given for " + Spelling.quote(answers.name()));
                    }
                    return new Condition(MappedField.of(answers.name(), answers.line()), answers.labels(MOST));
                })
                .values());
    }

    private static boolean flag(DocumentNode node, boolean otherwise) {
        return node.or(
                otherwise,
                given -> given.scalar(text -> {
                    Boolean truth = NameMatching.truth(text);
                    if (truth == null) {
                        // The text is not shown, since it may be a secret put in the wrong place.
                        throw new InputException(given.name() + " must be true or false");
                    }
                    return truth;
                }));
    }

    private static <T> Map<String, T> each(DocumentNode node, Function<DocumentNode, T> read) {
        Map<String, T> values = new LinkedHashMap<>();
        if (entries(node).size() > Limits.ATTRIBUTES) {
            throw node.refuse(node.name() + " has more entries than the limit of " + Limits.ATTRIBUTES);
        }
        entries(node).forEach((key, value) -> {
            String name = new DocumentNode("a name", value.line(), key, null, null, false).label();
            values.put(name, read.apply(value));
        });
        return Collections.unmodifiableMap(values);
    }

    private static Map<String, DocumentNode> entries(DocumentNode node) {
        Map<String, DocumentNode> keys = node.keys();
        if (keys == null && !node.isAbsent()) {
            throw node.refuse(node.name() + " must be a mapping of keys to values");
        }
        return keys == null ? Map.of() : keys;
    }

    private static <T> @Nullable T ifGiven(DocumentNode node, Function<DocumentNode, T> read) {
        return node.isAbsent() ? null : read.apply(node);
    }
}
