package org.spillway.ingest.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Further columns of a flat file that describe its indexes. They become attributes, for the baseline table. */
public record BaselineColumns(Path path, FlatColumns columns, List<String> names) {
    private static final String OPTION = "--baseline";

    private record Stated(String value, long line) {}

    /** Reads the columns, and gives a sink that adds them to each index's enrolment. */
    public EventSink addedTo(EventSink sink, Consumer<String> warnings) {
        if (names.isEmpty()) {
            return sink;
        }
        Map<String, Map<String, Stated>> indexes = read(warnings);
        return new EventSink() {
            @Override
            public void accept(Event event) {
                if (event instanceof Event.Enrollment index && index.role() == Role.INDEX) {
                    Map<String, String> attributes = new TreeMap<>(index.attributes());
                    indexes.getOrDefault(index.participantId(), Map.of())
                            .forEach((name, stated) -> attributes.putIfAbsent(name, stated.value()));
                    if (attributes.size() > Limits.ATTRIBUTES) {
                        throw new InputException(
                                OPTION + " gives an index more than " + Limits.ATTRIBUTES + " attributes");
                    }
                    sink.accept(index.with(attributes));
                } else {
                    sink.accept(event);
                }
            }

            @Override
            public void closeGroup() {
                sink.closeGroup();
            }
        };
    }

    private Map<String, Map<String, Stated>> read(Consumer<String> warnings) {
        if (!Files.isRegularFile(path)) {
            throw new InputException(OPTION + " reads the file twice, so it cannot be a pipe");
        }
        ProblemList problems = new ProblemList();
        Table table = Table.require(path, List.copyOf(columns.options().keySet()), problems, warnings);
        Map<Integer, String> taken = new HashMap<>();
        columns.options().forEach((column, option) -> taken.put(table.optional(column), option));
        Map<Integer, String> wanted = new TreeMap<>();
        for (String name : names) {
            int position = table.required(Limits.label(OPTION, name), OPTION + ": ");
            String other = taken.get(position);
            if (other == null) {
                wanted.putIfAbsent(position, name.strip());
            } else if (position >= 0 && !other.equals("--subgroup")) {
                table.refuse(
                        table.header().line(),
                        other + " and " + OPTION + " both name the column " + Spelling.quote(name));
            }
        }
        problems.refuseIfAny();
        int ego = table.optional(columns.ego());
        Map<String, Map<String, Stated>> indexes = new HashMap<>();
        table.forEach(row -> {
            String id = FlatRows.id(columns.ego(), row.cell(ego));
            Map<String, Stated> own = indexes.computeIfAbsent(id, first -> new HashMap<>());
            wanted.forEach((position, name) -> state(id, name, new Stated(row.cell(position), row.line()), own));
        });
        problems.refuseIfAny();
        return indexes;
    }

    private static void state(String index, String name, Stated here, Map<String, Stated> own) {
        if (NameMatching.isMissing(here.value())) {
            return;
        }
        Limits.label(name, here.value());
        Stated there = own.putIfAbsent(name, here);
        if (there != null && !there.value().equals(here.value())) {
            throw new InputException("index " + Spelling.quote(index) + " has " + Spelling.printable(name) + " "
                    + Spelling.quote(here.value()) + " here, but " + Spelling.quote(there.value()) + " on line "
                    + there.line() + ". " + OPTION + " is for columns that describe the index.");
        }
    }
}
