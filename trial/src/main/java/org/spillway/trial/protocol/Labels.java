package org.spillway.trial.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.Limits;

/**
 * What readers see in place of a trial's or an analysis's own names.
 *
 * @param outcome of an analysis
 * @param byName for a trial, of its arms. For an analysis, of its subgroups
 */
public record Labels(@Nullable String title, @Nullable String outcome, Map<String, String> byName) {
    public static final Labels NONE = new Labels(null, null, Map.of());

    /** With no known names, any may have a label. */
    static Labels read(DocumentNode node, List<String> known) {
        DocumentNode labels = node.get("labels");
        if (!known.isEmpty()) {
            labels.allow(known.toArray(String[]::new));
        }
        Map<String, String> byName = new TreeMap<>();
        labels.mapping().forEach((name, label) -> byName.put(name, label.label()));
        labels.require(
                byName.size() <= Limits.SUBGROUPS,
                "labels has " + byName.size() + " entries; the limit is " + Limits.SUBGROUPS);
        labels.require(
                byName.values().stream().distinct().count() == byName.size(), "labels gives two names the same label");
        return new Labels(text(node.get("title")), text(node.get("label")), byName);
    }

    private static @Nullable String text(DocumentNode node) {
        return node.isAbsent() ? null : node.label();
    }

    public String of(String name) {
        return byName.getOrDefault(name, name);
    }

    void write(ObjectNode node) {
        node.put("title", title).put("label", outcome).removeNulls();
        byName.forEach((name, label) -> node.withObjectProperty("labels").put(name, label));
    }
}
