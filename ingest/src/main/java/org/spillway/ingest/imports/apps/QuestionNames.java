package org.spillway.ingest.imports.apps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spillway.ingest.files.NameMatching;

/** The names of a row's answers, which the rows of one table share. */
public final class QuestionNames {
    private final List<String> names;
    private final List<String> keys;
    private final boolean semicolons;
    private final Map<String, List<Integer>> found = new HashMap<>();
    private final Map<String, List<Integer>> prefixed = new HashMap<>();

    public QuestionNames(List<String> names) {
        this(names, false);
    }

    QuestionNames(List<String> names, boolean semicolons) {
        this.names = List.copyOf(names);
        this.semicolons = semicolons;
        keys = names.stream().map(QuestionNames::key).toList();
    }

    /** ODK's tables join groups with a hyphen where its API nests them, and R turns a space into a dot. */
    public static String key(String name) {
        return NameMatching.key(name).replace('-', '/').replace('.', '_').replace(' ', '_');
    }

    public List<String> names() {
        return names;
    }

    /** Whether they head a table with semicolons, in which a point may mark thousands. */
    public boolean semicolons() {
        return semicolons;
    }

    /**
     * The positions that a name may mean: those spelt so, or else so but for letter case, or else so inside any group.
     * A leading slash rules out the last.
     */
    public List<Integer> find(String name) {
        return found.computeIfAbsent(name, unused -> {
            boolean rooted = name.startsWith("/");
            String key = key(rooted ? name.substring(1) : name);
            List<Integer> positions = where(i -> names.get(i).equals(name));
            if (positions.isEmpty()) {
                positions = where(i -> keys.get(i).equals(key));
            }
            if (positions.isEmpty() && !rooted) {
                positions = where(i -> keys.get(i).endsWith("/" + key));
            }
            return positions.isEmpty() ? where(i -> isSpeltByOdata(keys.get(i), key, rooted)) : positions;
        });
    }

    /** ODK's OData writes an underscore for a hyphen within a name, which its tables keep. */
    private static boolean isSpeltByOdata(String path, String key, boolean rooted) {
        int start = path.length() - key.length();
        return start >= 0
                && (start == 0 || (!rooted && path.charAt(start - 1) == '/'))
                && path.substring(start).replace('/', '_').equals(key.replace('/', '_'));
    }

    /** The positions of the names that go on from a prefix. */
    public List<Integer> startingWith(String prefix) {
        return prefixed.computeIfAbsent(
                prefix, unused -> where(i -> names.get(i).regionMatches(true, 0, prefix, 0, prefix.length())));
    }

    boolean has(String name) {
        return !find("/" + name).isEmpty();
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, names.size()).filter(test).boxed().toList();
    }
}
