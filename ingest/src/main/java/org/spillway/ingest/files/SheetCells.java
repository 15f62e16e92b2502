package org.spillway.ingest.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** A workbook's cells as text. A number keeps all its digits, unless its format makes it a date or an id. */
final class SheetCells {
    static final LocalDate EPOCH_1900 = LocalDate.of(1899, 12, 30);
    static final LocalDate EPOCH_1904 = LocalDate.of(1904, 1, 1);

    private static final int LAST_DAY = 2_958_465;
    private static final int LONGEST_FORMAT = 255;
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^]]*+]|General|E[-+]", Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE_PART = Pattern.compile("[dmyhsDMYHS]");
    private static final Pattern ID_PART = Pattern.compile("0|-|\"[^\"]*+\"|\\\\.");

    private final LocalDate epoch;
    private final boolean awaitsCalculation;
    private final Map<Integer, Format> formats = new HashMap<>();

    /** An id's format is a list of literals, with an empty item for each digit. */
    private record Format(boolean date, List<Optional<String>> id) {}

    SheetCells(LocalDate epoch, boolean awaitsCalculation) {
        this.epoch = epoch;
        this.awaitsCalculation = awaitsCalculation;
    }

    String of(Cell cell, boolean mayBeUncalculated) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return awaitsCalculation && number.signum() == 0 && cell.getFormula() != null
                    ? TableRow.UNCALCULATED
                    : number(number.doubleValue(), cell);
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        if (value == null) {
            return mayBeUncalculated && cell.getFormula() != null ? TableRow.UNCALCULATED : "";
        }
        return NameMatching.trim(CellEscapes.decode(value.toString()));
    }

    private String number(double value, Cell cell) {
        // Past 15 digits a spreadsheet has rounded the number, and it must not pass for an id.
        if (!(Math.abs(value) < 1e15)) {
            return String.format(Locale.ROOT, "%.14E", value);
        }
        Format format = formats.computeIfAbsent(formatId(cell), id -> format(id, cell.getDataFormatString()));
        if (format.date && value >= 0 && value < LAST_DAY) {
            LocalDateTime time = time(epoch, value);
            return value < 1 ? time.toLocalTime().toString() : time.toString().replaceFirst("T00:00$", "");
        }
        if (value != Math.rint(value)) {
            return NumberOutput.toString(value, true);
        }
        String digits = Long.toString((long) value);
        return value < 0 || format.id.isEmpty() ? digits : id(digits, format.id);
    }

    private static int formatId(Cell cell) {
        try {
            return Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    /** To the millisecond, which is all that a serial number holds. */
    static LocalDateTime time(LocalDate epoch, double serial) {
        return epoch.atStartOfDay().plus(Math.round(serial * 86_400_000), ChronoUnit.MILLIS);
    }

    private static Format format(int id, @Nullable String code) {
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) {
            return new Format(true, List.of());
        }
        if (code == null || code.length() > LONGEST_FORMAT) {
            return new Format(false, List.of());
        }
        boolean date = DATE_PART.matcher(LITERALS.matcher(code).replaceAll("")).find();
        // 00000, 000-000 and "E"0 make ids; 0 "kg" and "$"0 only dress a number.
        boolean makesId = ID_PART.matcher(code).replaceAll("").isEmpty()
                && (code.contains("00") || code.matches(".*[\\p{L}-]\"?0"));
        List<Optional<String>> parts = ID_PART.matcher(makesId ? code : "")
                .results()
                .map(part -> part.group().equals("0")
                        ? Optional.<String>empty()
                        : Optional.of(part.group().replaceAll("^[\"\\\\]|\"$", "")))
                .toList();
        return new Format(date, parts.contains(Optional.<String>empty()) ? parts : List.of());
    }

    /** The first place takes any digits that the others have no room for. */
    private static String id(String digits, List<Optional<String>> parts) {
        int places = Collections.frequency(parts, Optional.empty());
        String padded = "0".repeat(Math.max(0, places - digits.length())) + digits;
        StringBuilder shown = new StringBuilder();
        int from = 0;
        for (Optional<String> part : parts) {
            if (part.isPresent()) {
                shown.append(part.get());
            } else {
                int to = padded.length() - --places;
                shown.append(padded, from, to);
                from = to;
            }
        }
        return NameMatching.trim(shown.toString());
    }
}
