package org.spillway.trial.input;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A value in a YAML or JSON file, which knows its line and so can refuse itself.
 *
 * @param name the key that it stands under
 * @param text a scalar as written, so that a subgroup called 007 or no stays text
 * @param accepted whether Spillway accepted and stored the document, so that no limit or rule applies to it again
 */
public record DocumentNode(
        String name,
        long line,
        @Nullable String text,
        @Nullable List<DocumentNode> items,
        @Nullable Map<String, DocumentNode> keys,
        boolean accepted) {
    static DocumentNode absent(String name, long line, boolean accepted) {
        return new DocumentNode(name, line, null, null, null, accepted);
    }

    public boolean isAbsent() {
        return text == null && items == null && keys == null;
    }

    public InputException refuse(String cause) {
        return new InputException("", line, cause);
    }

    /** Holds new input to a rule. Any rule that a later release might tighten belongs here. */
    public void require(boolean holds, String otherwise) {
        if (!holds && !accepted) {
            throw refuse(otherwise);
        }
    }

    /** This node as a mapping that has none but the known keys. */
    public DocumentNode allow(String... known) {
        List<Problem> problems = new ArrayList<>();
        mapping().forEach((key, value) -> {
            if (!List.of(known).contains(key)) {
                problems.add(new Problem("", value.line, Spelling.unknown("key", key, List.of(known))));
            }
        });
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        return this;
    }

    public DocumentNode get(String key) {
        return mapping().getOrDefault(key, absent(key, line, accepted));
    }

    public Map<String, DocumentNode> mapping() {
        if (keys == null && !isAbsent()) {
            throw refuse(name + " must be a mapping of keys to values");
        }
        return keys == null ? Map.of() : keys;
    }

    /** The items of a list. One value alone is a list of one. */
    public List<DocumentNode> list(int most) {
        List<DocumentNode> list = items != null ? items : isAbsent() ? List.of() : List.of(this);
        require(list.size() <= most, name + " has " + list.size() + " entries; the limit is " + most);
        return list;
    }

    public List<String> labels(int most) {
        Set<String> labels = new LinkedHashSet<>();
        for (DocumentNode item : list(most)) {
            item.require(labels.add(item.label()), name + " lists " + Spelling.quote(item.label()) + " twice");
        }
        return List.copyOf(labels);
    }

    public String label() {
        return scalar(value -> accepted ? value : Limits.label(name, value));
    }

    public double number() {
        return scalar(value -> Limits.number(name, value));
    }

    public double number(Predicate<Double> allowed, String expected) {
        double value = number();
        require(allowed.test(value), name + " is " + text + "; expected " + expected);
        return value;
    }

    public boolean flag(boolean otherwise) {
        return or(
                otherwise,
                node -> scalar(value -> {
                    if (!value.equals("true") && !value.equals("false")) {
                        throw new InputException(name + " is " + Spelling.quote(value) + "; expected true or false");
                    }
                    return value.equals("true");
                }));
    }

    public <E extends Enum<E>> E choice(E otherwise) {
        return or(otherwise, node -> scalar(value -> Spelling.choice(name, value, otherwise.getDeclaringClass())));
    }

    /** The same for constants that are spelt with underscores. */
    public <E extends Enum<E>> E code(E otherwise) {
        return or(
                otherwise,
                node -> scalar(value -> Spelling.choice(name, value, otherwise.getDeclaringClass(), Spelling::code)));
    }

    public <T> T or(T otherwise, Function<DocumentNode, T> read) {
        return isAbsent() ? otherwise : read.apply(this);
    }

    public <T> T scalar(Function<String, T> parse) {
        if (text == null) {
            throw refuse(name + (isAbsent() ? " is missing" : " must be a single value"));
        }
        try {
            return parse.apply(text);
        } catch (InputException e) {
            throw e.at("", line);
        }
    }
}
