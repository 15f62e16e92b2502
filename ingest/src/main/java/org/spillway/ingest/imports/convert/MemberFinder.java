package org.spillway.ingest.imports.convert;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.apps.AnswerRow;
import org.spillway.ingest.imports.apps.AppExport;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.ingest.imports.apps.QuestionNames;
import org.spillway.ingest.imports.mapping.MappedField;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Finds the members that one part of a mapping is about. */
final class MemberFinder {
    private final Mapping.Members members;
    private final String source;
    private final List<String> localIds;
    private final @Nullable String repeat;
    private final boolean scoped;
    private final Map<String, Set<String>> egos = new HashMap<>();

    MemberFinder(Mapping.Members members, Mapping mapping, AppExport export, Consumer<String> warnings) {
        this.members = members;
        source = mapping.source();
        localIds = export.habits().localIds();
        boolean listed = export.habits().listsMembers();
        MappedField id = members.id();
        if (id == null && !listed) {
            throw refuse("members need an id: the question that holds it. A place in a list changes with edits.");
        }
        if (id != null && !listed && members.from() != null && id.question().matches("(?i)(parent_)?key")) {
            throw refuse("KEY is a place in a list, which changes with edits. Name the question with the member's id.");
        }
        boolean local =
                id == null || !new QuestionNames(localIds).find(id.question()).isEmpty();
        scoped = members.scope() == null ? local : members.scope() == Mapping.Scope.EGO;
        if (scoped && !listed && mapping.index() == null && members.namedBy() == null) {
            throw refuse("ids that hold under one index need that index: give named_by, or an index");
        }
        repeat = members.from() != null || !listed ? members.from() : people(export, warnings);
    }

    /** Of Network Canvas's node types, some may be places or things. */
    private String people(AppExport export, Consumer<String> warnings) {
        List<String> types = List.copyOf(export.repeats());
        if (types.size() < 2) {
            return types.isEmpty() ? "alters" : types.get(0);
        }
        String listed = Spelling.printable(String.join(", ", types));
        String person = types.stream()
                .filter("person"::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> refuse("there are several node types: " + listed
                        + ". Say in a mapping which are people, as members: {from: TYPE}."));
        warnings.accept("of the node types " + listed + ", only " + person + " was read as members.");
        return person;
    }

    InputException refuse(String cause) {
        return new InputException(source, members.line(), cause);
    }

    Mapping.Members members() {
        return members;
    }

    boolean isRepeat() {
        return repeat != null;
    }

    boolean isScoped() {
        return scoped;
    }

    /** The rows about each entry of the list. Without a list, the interview is about one member. */
    List<List<AnswerRow>> entries(Interview interview) {
        if (repeat == null) {
            return List.of(interview.own());
        }
        return repeat(repeat, interview, this::refuse).stream().map(List::of).toList();
    }

    /** The rows of the repeat with a name. */
    static List<AnswerRow> repeat(String repeat, Interview interview, Function<String, InputException> refusal) {
        if (!new QuestionNames(List.copyOf(interview.unread())).find(repeat).isEmpty()) {
            throw interview
                    .first()
                    .refuse("the rows of " + Spelling.quote(repeat) + " are not here. Fetch Submissions?$expand=*.");
        }
        List<String> names = List.copyOf(interview.repeats().keySet());
        List<Integer> found = new QuestionNames(names).find(repeat);
        if (found.size() > 1) {
            throw refusal.apply("several repeats are named " + Spelling.quote(repeat) + "; give the whole path of one");
        }
        return found.stream()
                .flatMap(i -> interview.repeats().getOrDefault(names.get(i), List.of()).stream())
                .toList();
    }

    @Nullable
    String id(List<AnswerRow> rows, MappedAnswers cells) {
        MappedField id = members.id();
        if (id != null) {
            return cells.id(id, rows);
        }
        AnswerRow row = rows.get(0);
        return localIds.stream()
                .map(row::field)
                .filter(own -> !own.isEmpty())
                .findFirst()
                .map(own -> MappedAnswers.label(row, "the alter's id", own))
                .orElse(null);
    }

    void count(String ego, String member) {
        if (members.scope() == null && !scoped) {
            egos.computeIfAbsent(member, unused -> new HashSet<>()).add(ego);
        }
    }

    void checkScope() {
        long all = egos.values().stream().mapToLong(Set::size).sum();
        long alone = egos.values().stream().filter(named -> named.size() == 1).count();
        if (2 * alone < all) {
            throw refuse("member ids seem to start again under each index. Add scope: ego if these are different"
                    + " people, or scope: trial if they are the same.");
        }
    }
}
