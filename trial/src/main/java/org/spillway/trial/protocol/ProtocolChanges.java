package org.spillway.trial.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.spillway.trial.input.Spelling;

/** Says how one protocol differs from another, a line for each setting. */
public final class ProtocolChanges {
    private ProtocolChanges() {}

    public static List<String> between(Protocol server, Protocol here) {
        return between(server, here, "%s: %s on the server, %s here");
    }

    /** The same for an amendment that has been made. */
    public static List<String> made(Protocol before, Protocol after) {
        return between(before, after, "%s: from %s to %s");
    }

    private static List<String> between(Protocol server, Protocol here, String form) {
        Map<String, String> theirs = settings(server);
        Map<String, String> ours = settings(here);
        Set<String> keys = new LinkedHashSet<>(theirs.keySet());
        keys.addAll(ours.keySet());
        // Release 0.1.0 stored the direction that it assumed as if it had been stated. The same file is no amendment.
        keys.removeIf(key -> key.endsWith(".better_assumed") && !theirs.containsKey(key));
        return keys.stream()
                .filter(key -> !Objects.equals(theirs.get(key), ours.get(key)))
                .map(key -> Spelling.printable(
                        form.formatted(key, theirs.getOrDefault(key, "not set"), ours.getOrDefault(key, "not set"))))
                .toList();
    }

    private static Map<String, String> settings(Protocol protocol) {
        Map<String, String> settings = new LinkedHashMap<>();
        flatten("", ProtocolWriter.tree(protocol), settings);
        return settings;
    }

    private static void flatten(String key, JsonNode value, Map<String, String> settings) {
        if (value.isObject()) {
            value.properties()
                    .forEach(entry ->
                            flatten((key.isEmpty() ? "" : key + ".") + entry.getKey(), entry.getValue(), settings));
        } else if (value.path(0).isObject()) {
            for (int i = 0; i < value.size(); i++) {
                flatten(key + "[" + (i + 1) + "]", value.get(i), settings);
            }
        } else {
            settings.put(key, value.toString());
        }
    }
}
