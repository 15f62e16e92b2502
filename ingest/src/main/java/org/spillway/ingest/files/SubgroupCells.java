package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;

/**
 * Reads a column of subgroups. Spellings that differ only in letter case, or as 1 and 1.0 do, are one subgroup, named as the protocol names
 * it, or else by its commonest spelling.
 */
final class SubgroupCells {
    private static final Pattern CROSSED_PART = Pattern.compile("(?:[^\\\\/]|\\\\.)++");

    private static final Pattern MISSING_CODE = Pattern.compile("-(7+|8+|9+[78]?)|9{3,}");

    private final String attribute;
    private final ValueNotation notation;
    private final Set<String> planned = new HashSet<>();
    private final Map<String, Variant> variants = new HashMap<>();
    private final Map<String, Label> labels = new HashMap<>();
    private final Set<String> missingMarks = new TreeSet<>();

    SubgroupCells(String attribute, Protocol protocol, ValueNotation notation) {
        this.attribute = attribute;
        this.notation = notation;
        for (Analysis analysis : protocol.analyses()) {
            int at = analysis.subgroupBy().indexOf(attribute);
            for (String subgroup : at < 0 ? List.<String>of() : analysis.subgroups()) {
                if (analysis.subgroupBy().size() == 1) {
                    planned.add(subgroup);
                } else {
                    CROSSED_PART
                            .matcher(subgroup)
                            .results()
                            .skip(at)
                            .findFirst()
                            .ifPresent(part -> planned.add(part.group().replaceAll("\\\\(.)", "$1")));
                }
            }
        }
    }

    /** The attributes that the protocol's analyses divide the indexes by, into subgroups or strata. */
    static Set<String> attributes(Protocol protocol) {
        Set<String> attributes = new LinkedHashSet<>();
        protocol.analyses().forEach(analysis -> attributes.addAll(analysis.dividers()));
        attributes.addAll(protocol.design().attributes());
        return attributes;
    }

    /** The settled name of a cell that has been read. */
    String name(String cell) {
        Variant variant = variants.get(cell);
        return variant == null ? cell : variant.label.name();
    }

    /** Null if the cell is missing. */
    @Nullable
    Label read(String cell) {
        Variant variant = variants.get(cell);
        if (variant == null) {
            String text = NameMatching.spelling(cell, planned, NameMatching::codeKey);
            boolean listed = planned.contains(text);
            if (!listed && notation.lists(cell)) {
                return null;
            }
            if (!listed && NameMatching.isMissing(cell)) {
                missingMarks.add(cell);
                return null;
            }
            if (!listed) {
                NameMatching.refuseError(attribute, cell);
            }
            Limits.label(attribute, text);
            Label label =
                    labels.computeIfAbsent(listed ? "=" + text : "~" + NameMatching.codeKey(text), key -> new Label());
            variant = new Variant(text, label);
            label.variants.add(variant);
            variants.put(cell, variant);
        }
        variant.rows++;
        return variant.label;
    }

    void warn(Table table, Consumer<String> warnings) {
        labels.values().stream()
                .map(Label::name)
                .filter(name ->
                        !planned.contains(name) && MISSING_CODE.matcher(name).matches())
                .sorted()
                .forEach(code -> warnings.accept(table.name() + ": in " + Spelling.printable(attribute) + ", " + code
                        + " was read as a subgroup. If it stands for a missing value, use --missing=" + code + "."));
        missingMarks.stream()
                .filter(mark -> mark.length() > 1)
                .forEach(mark -> warnings.accept(table.name() + ": in "
                        + Spelling.printable(attribute) + ", " + Spelling.quote(mark)
                        + " was read as missing. If it is a subgroup, rename it or list it in the protocol."));
    }

    /** One subgroup, whose name is settled once the whole column has been read. */
    static final class Label {
        private final List<Variant> variants = new ArrayList<>(1);

        String name() {
            Variant best = variants.get(0);
            for (Variant variant : variants) {
                if (variant.rows > best.rows || (variant.rows == best.rows && variant.text.compareTo(best.text) > 0)) {
                    best = variant;
                }
            }
            // A code is named as a whole number if any row has it so.
            String code = NameMatching.codeKey(best.text);
            return !code.equals(NameMatching.key(best.text))
                            && variants.stream().anyMatch(variant -> variant.text.equals(code))
                    ? code
                    : best.text;
        }
    }

    private static final class Variant {
        final String text;
        final Label label;
        long rows;

        Variant(String text, Label label) {
            this.text = text;
            this.label = label;
        }
    }
}
