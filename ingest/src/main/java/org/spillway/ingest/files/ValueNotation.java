package org.spillway.ingest.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about how a table's values are written.
 *
 * @param treated the value that means treatment, or null to know it by its word
 * @param missing codes for a missing value, beyond the usual marks
 * @param decimal null to tell it from the numbers
 * @param dateOrder null to tell it from the dates
 * @param sheet the name or number of a workbook's sheet, or null for the only one that can be meant
 */
public record ValueNotation(
        @Nullable String treated,
        List<String> missing,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        @Nullable String sheet) {
    public static final ValueNotation PLAIN = new ValueNotation(null, List.of(), null);

    public ValueNotation(@Nullable String treated, List<String> missing, @Nullable DecimalMark decimal) {
        this(treated, missing, decimal, null, null);
    }

    /** Whether the user has listed the cell as a code for no value. */
    boolean lists(String cell) {
        return missing.stream().anyMatch(code -> NameMatching.codeKey(code).equals(NameMatching.codeKey(cell)));
    }

    /** The same for an id, where a code such as 99 is a person. */
    boolean listsAsNoId(String cell) {
        return !missing.isEmpty() && !cell.chars().allMatch(Character::isDigit) && lists(cell);
    }

    public enum DateOrder {
        DMY,
        MDY
    }

    public enum DecimalMark {
        POINT,
        COMMA
    }
}
