package org.spillway.server.upload;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.files.ProblemList;
import org.spillway.ingest.files.ReadContext;
import org.spillway.ingest.files.Table;
import org.spillway.trial.event.EventType;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;

/**
 * The columns of an uploaded table.
 *
 * @param suggested a likely value for each option that has one, by the option's name
 */
public record FileHeader(List<String> columns, Map<String, String> suggested) {
    private static final Map<String, List<String>> USUAL = Map.of(
            "ego", List.of("ego_id", "ego", "index_id", "index"),
            "alter", List.of("alter_id", "alter", "member_id", "member"),
            "arm", List.of("arm", "treatment", "treated"));

    public static FileHeader read(UploadForm form, @Nullable Protocol protocol) {
        List<Analysis> analyses = protocol == null ? List.of() : protocol.analyses();
        List<String> expected =
                List.of(analyses.isEmpty() ? "participant_id" : analyses.get(0).outcome());
        List<String> columns = TemporaryUpload.read(
                form.file(),
                form.file().name(),
                warning -> {},
                (path, warn) -> Table.require(
                                path,
                                expected,
                                new ProblemList(),
                                new ReadContext(form.notation(), Instant.EPOCH, warn))
                        .columns()
                        .stream()
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .toList());
        Map<String, String> suggested = new TreeMap<>();
        USUAL.forEach((option, names) -> names.stream()
                .flatMap(name -> column(name, columns).stream())
                .findFirst()
                .ifPresent(column -> suggested.put(option, column)));
        analyses.stream()
                .filter(analysis -> column(analysis.outcome(), columns).isPresent())
                .findFirst()
                .ifPresent(analysis -> {
                    suggested.put("outcome", column(analysis.outcome(), columns).orElseThrow());
                    // A wrong guess among several visits would replace another visit's outcomes.
                    if (analyses.stream()
                            .filter(other -> other.outcome().equals(analysis.outcome()))
                            .allMatch(other -> other.visits().equals(List.of(analysis.visit())))) {
                        suggested.put("visit", analysis.visit());
                    }
                });
        suggested.put(
                "subgroup",
                analyses.stream()
                        .flatMap(analysis -> analysis.subgroupBy().stream())
                        .flatMap(name -> column(name, columns).stream())
                        .distinct()
                        .collect(Collectors.joining(",")));
        List<String> tables = Stream.of(EventType.values())
                .filter(type -> type.requiredFields().stream()
                        .allMatch(name -> column(name, columns).isPresent()))
                // Only enrolments have further columns. In any other table they would be left out.
                .filter(type -> type == EventType.ENROLLMENT
                        || columns.stream().allMatch(name -> type.fields().contains(key(name))))
                .map(EventType::plural)
                .toList();
        if (tables.size() == 1 && !(suggested.containsKey("ego") && suggested.containsKey("arm"))) {
            suggested.put("table", tables.get(0));
        }
        suggested.values().removeIf(String::isEmpty);
        return new FileHeader(columns, suggested);
    }

    private static Optional<String> column(String name, List<String> columns) {
        return columns.stream().filter(column -> key(column).equals(key(name))).findFirst();
    }

    private static String key(String name) {
        return NameMatching.key(name).replaceAll("[ -]", "_");
    }
}
