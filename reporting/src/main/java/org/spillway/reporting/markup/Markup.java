package org.spillway.reporting.markup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.spillway.trial.input.Spelling;

/** An element of HTML or inline SVG. All markup is made here, and every string that it is given stays text. */
public final class Markup {
    private static final Pattern NAME = Pattern.compile("[a-z][a-zA-Z0-9-]*");
    private static final Set<String> VOID = Set.of("meta", "link");
    private static final Set<String> INLINE = Set.of("a", "b", "span", "code", "th", "td");

    private final String name;
    private final StringBuilder attributes = new StringBuilder();
    private final List<Object> children = new ArrayList<>();

    private Markup(String name) {
        this.name = checked(name);
    }

    /** An element named as in a selector: {@code "p"}, or {@code "p.note"} with classes. */
    public static Markup tag(String selector, Object... children) {
        int dot = selector.indexOf('.');
        Markup element = new Markup(dot < 0 ? selector : selector.substring(0, dot));
        if (dot >= 0) {
            element.with("class", selector.substring(dot + 1).replace('.', ' '));
        }
        return element.add(children);
    }

    /** A style element, whose content is our own and is not escaped. */
    public static Markup style(String css) {
        if (css.contains("<")) {
            throw new IllegalArgumentException("a style sheet may hold no markup");
        }
        return tag("style", new Css(css));
    }

    public Markup with(String attribute, Object value) {
        attributes
                .append(' ')
                .append(checked(attribute))
                .append("=\"")
                .append(escape(value.toString()))
                .append('"');
        return this;
    }

    /** Adds elements, text, and lists of either. */
    public Markup add(Object... more) {
        for (Object child : more) {
            if (child instanceof List<?> list) {
                list.forEach(item -> add(requireNonNull(item)));
            } else {
                children.add(child);
            }
        }
        return this;
    }

    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        write(out);
        return out.toString();
    }

    private void write(StringBuilder out) {
        out.append('<').append(name).append(attributes).append('>');
        for (Object child : children) {
            if (child instanceof Markup element) {
                element.write(out);
            } else {
                out.append(child instanceof Css css ? css.text() : escape(child.toString()));
            }
        }
        out.append(VOID.contains(name) ? "" : "</" + name + ">").append(INLINE.contains(name) ? "" : "\n");
    }

    private static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("not a name: " + name);
        }
        return name;
    }

    private static String escape(String text) {
        return Spelling.printable(text)
                .replace('\ufffe', '?')
                .replace('\uffff', '?')
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private record Css(String text) {}
}
