package org.spillway.ingest.files;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;

/**
 * Where a table of events has each field.
 *
 * @param attributes the further columns of enrolments, spelt as the protocol spells those that it uses
 */
record EventColumns(Map<String, Integer> fields, Map<String, Integer> attributes) {

    /** Null if the header was refused. */
    static @Nullable EventColumns of(EventType type, Table table, Protocol protocol, Consumer<String> warnings) {
        List<String> known = type.fields().stream()
                .filter(field -> !field.equals("attributes"))
                .toList();
        Set<String> spelt = SubgroupCells.attributes(protocol);
        CovariateCells.of(protocol).stream().filter(use -> use.visit() == null).forEach(use -> spelt.add(use.source()));
        EventColumns columns = new EventColumns(new HashMap<>(), new LinkedHashMap<>());
        Set<String> faults = new LinkedHashSet<>();
        List<String> names = table.header().names();
        boolean timed = type.isLater()
                || !protocol.design().visits().isEmpty()
                || protocol.analyses().stream()
                        .anyMatch(analysis -> analysis.type().isTimed());
        List<String> absent = known.stream()
                .filter(field -> timed || !EventType.LATER_FIELDS.contains(field))
                .filter(field -> NameMatching.matches(field, names, NameMatching::columnKey)
                        .isEmpty())
                .toList();
        for (int at = 0; at < names.size(); at++) {
            String name = names.get(at);
            String key = NameMatching.columnKey(name);
            Integer twin = null;
            if (known.contains(key)) {
                twin = columns.fields.put(key, at);
                if (type == EventType.ENROLLMENT && EventType.LATER_FIELDS.contains(key)) {
                    columns.attributes.put(name, at);
                }
            } else if (type == EventType.ENROLLMENT && !name.isEmpty()) {
                twin = columns.attributes.put(NameMatching.spelling(name, spelt, NameMatching::columnKey), at);
            } else if (absent.stream().anyMatch(field -> resembles(key, field))) {
                faults.add(Spelling.unknown("column", name, absent));
            } else if (!name.isEmpty()) {
                warnings.accept(table.name() + ": the column " + Spelling.quote(name) + " was not read; the fields are "
                        + String.join(", ", known) + ".");
            }
            if (twin != null) {
                faults.add("two columns are named " + Spelling.quote(name) + "; rename one");
            }
        }
        for (String field : type.requiredFields()) {
            if (!columns.fields.containsKey(field)) {
                faults.add("the column " + field + " is missing; expected " + String.join(", ", type.requiredFields()));
            }
        }
        if (columns.attributes.size() > Limits.ATTRIBUTES) {
            faults.add("there are " + columns.attributes.size() + " attributes; the limit is " + Limits.ATTRIBUTES);
        }
        faults.forEach(fault -> table.refuse(table.header().line(), fault));
        if (faults.isEmpty() && type == EventType.ENROLLMENT) {
            columns.warnOfAttributes(table, spelt, protocol, warnings);
        }
        return faults.isEmpty() ? columns : null;
    }

    private static boolean resembles(String key, String field) {
        return key.length() > 2
                && (NameMatching.looksMisspelt(key, field) || field.startsWith(key) || key.contains(field));
    }

    private void warnOfAttributes(Table table, Set<String> used, Protocol protocol, Consumer<String> warnings) {
        for (String attribute : used) {
            if (!attributes.containsKey(attribute)) {
                warnings.accept(table.name() + ": the protocol's "
                        + key(attribute, protocol) + " names an "
                        + table.header().lacks(attribute));
            }
        }
        for (String field : List.of("recorded_at", "retracted")) {
            for (String name : attributes.keySet()) {
                if (!fields.containsKey(field) && NameMatching.looksMisspelt(name, field)) {
                    warnings.accept(table.name() + ": the column " + Spelling.quote(name)
                            + " was read as an attribute; did you mean " + field + "?");
                }
            }
        }
    }

    /** The key of the protocol that names an attribute. */
    private static String key(String attribute, Protocol protocol) {
        for (Analysis analysis : protocol.analyses()) {
            if (analysis.dividers().contains(attribute)) {
                return analysis.subgroupBy().contains(attribute) ? "subgroup_by" : "strata";
            }
        }
        if (protocol.design().attributes().contains(attribute)) {
            return attribute.equals(protocol.design().site()) ? "site" : "randomization";
        }
        return protocol.analyses().stream()
                        .flatMap(analysis -> analysis.adjustFor().stream())
                        .anyMatch(use -> use.source().equals(attribute))
                ? "adjust_for"
                : "where";
    }

    String cell(TableRow row, String field) {
        return row.cell(fields.getOrDefault(field, -1));
    }
}
