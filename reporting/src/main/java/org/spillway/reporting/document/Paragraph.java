package org.spillway.reporting.document;

/** Sentences. */
public record Paragraph(Style style, String text) implements Block {
    /** How much it matters. */
    public enum Style implements LowerCaseEnum {
        /** The conclusion. */
        LEAD,
        STRONG,
        PLAIN,
        /** How to read what is near it. */
        NOTE,
        CAUTION,
        /** To be copied into a shell. */
        COMMAND
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.paragraph(this);
    }
}
