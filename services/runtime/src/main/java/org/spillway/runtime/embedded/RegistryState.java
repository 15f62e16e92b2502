package org.spillway.runtime.embedded;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.spillway.schemas.SchemaText;

/**
 * Everything that the embedded registry knows at one moment. Nothing is ever removed, since a stored record cannot be
 * read without its schema.
 *
 * @param schemas the texts, in order of id from 1
 * @param subjects each subject's schema ids, in order of version from 1
 * @param levels the subjects that do not use the default level
 */
record RegistryState(
        List<String> schemas,
        Map<String, List<Integer>> subjects,
        CompatibilityLevel defaultLevel,
        Map<String, CompatibilityLevel> levels) {
    static final RegistryState EMPTY = new RegistryState(List.of(), Map.of(), CompatibilityLevel.BACKWARD, Map.of());

    record Version(String subject, int version, int id, String guid, String schema) {}

    String text(int id) {
        if (id < 1 || id > schemas.size()) {
            throw RegistryException.schemaNotFound();
        }
        return schemas.get(id - 1);
    }

    List<String> subjectNames() {
        return subjects.keySet().stream().sorted().toList();
    }

    List<Version> versions(String subject) {
        List<Integer> ids = subjects.get(subject);
        if (ids == null) {
            throw new RegistryException(40401, "Subject '" + subject + "' not found.");
        }
        return IntStream.range(0, ids.size())
                .mapToObj(i -> {
                    String text = text(ids.get(i));
                    return new Version(
                            subject, i + 1, ids.get(i), SchemaText.guid(text).toString(), text);
                })
                .toList();
    }

    List<Version> allVersions() {
        return subjectNames().stream().flatMap(name -> versions(name).stream()).toList();
    }

    Version versionOf(String subject, Schema schema) {
        String text = SchemaText.of(schema);
        return versions(subject).stream()
                .filter(version -> version.schema().equals(text))
                .findFirst()
                .orElseThrow(RegistryException::schemaNotFound);
    }

    CompatibilityLevel level(String subject) {
        return levels.getOrDefault(subject, defaultLevel);
    }

    /** Why the schema may not be the subject's next version. Empty if it may. */
    List<String> objections(String subject, Schema schema) {
        List<Schema> earlier = subjects.getOrDefault(subject, List.of()).stream()
                .map(id -> SchemaText.parse(text(id)))
                .toList();
        return level(subject).objections(schema, earlier);
    }

    /** With the schema as a version of the subject. A text has one id, however many subjects hold it. */
    RegistryState withVersion(String subject, Schema schema) {
        String text = SchemaText.of(schema);
        List<String> texts = schemas.contains(text) ? schemas : plus(schemas, text);
        int id = texts.indexOf(text) + 1;
        List<Integer> ids = subjects.getOrDefault(subject, List.of());
        if (ids.contains(id)) {
            return this;
        }
        List<String> objections = objections(subject, schema);
        if (!objections.isEmpty()) {
            throw new RegistryException(
                    409,
                    "The schema is incompatible with subject '" + subject + "' at level " + level(subject) + ": "
                            + String.join("; ", objections));
        }
        return new RegistryState(texts, plus(subjects, subject, plus(ids, id)), defaultLevel, levels);
    }

    RegistryState withDefaultLevel(CompatibilityLevel level) {
        return new RegistryState(schemas, subjects, level, levels);
    }

    RegistryState withLevel(String subject, CompatibilityLevel level) {
        return new RegistryState(schemas, subjects, defaultLevel, plus(levels, subject, level));
    }

    private static <T> List<T> plus(List<T> list, T item) {
        List<T> longer = new ArrayList<>(list);
        longer.add(item);
        return longer;
    }

    private static <T> Map<String, T> plus(Map<String, T> map, String key, T value) {
        Map<String, T> larger = new TreeMap<>(map);
        larger.put(key, value);
        return larger;
    }
}
