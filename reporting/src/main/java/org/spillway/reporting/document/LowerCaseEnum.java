package org.spillway.reporting.document;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** A constant that JSON spells in lower case. */
public interface LowerCaseEnum {
    String name();

    @JsonValue
    default String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
