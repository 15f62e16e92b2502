package org.spillway.ingest.files;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Reads a column of times as people write them. A date such as 03/04/2026 needs the column or the user to settle it. */
public final class DateCells {
    private static final String CLOCK =
            "(?:(?:,? +|T)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?([AP]M)? ?(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?";
    private static final Pattern WRITTEN = Pattern.compile(
            "(\\d{1,4}|[A-Z]{3,9})(\\. ?|[-/ ])(\\d{1,2}|[A-Z]{3,9})(?:[.,] ?|[-/ ])(\\d{1,4})" + CLOCK);
    private static final Pattern SERIAL = Pattern.compile("[1-9]\\d{4}([.,]\\d{1,20})?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern SPACES = Pattern.compile("\\h+");

    private final Table table;
    private final int position;
    private final ZoneId zone;
    private final ValueNotation.@Nullable DateOrder stated;
    private @Nullable Map<ValueNotation.DateOrder, String> evidence;

    /** Times without an offset are in the zone. With no order stated, the column at the position may settle it. */
    public DateCells(Table table, int position, ZoneId zone, ValueNotation.@Nullable DateOrder stated) {
        this.table = table;
        this.position = position;
        this.zone = zone;
        this.stated = stated;
    }

    /** Microseconds since 1970. */
    public long read(String cell) {
        try {
            Matcher written = written(cell);
            if (written.matches()) {
                return Times.micros(date(written, cell)
                        .atTime(clock(written))
                        .atZone(zone(written.group(10)))
                        .toInstant());
            }
            if (SERIAL.matcher(cell).matches()) {
                return Times.micros(SheetCells.time(table.epoch(), DecimalCells.peek(cell))
                        .atZone(zone)
                        .toInstant());
            }
            Matcher compact = COMPACT.matcher(cell);
            return Times.parse(
                    column(), compact.matches() ? compact.replaceFirst("$1-$2-$3") : cell, LocalTime.MIDNIGHT, zone);
        } catch (DateTimeException | NumberFormatException e) {
            throw refusal(
                    cell,
                    "; expected a time such as 2026-03-01T10:00:00Z"
                            + (stated == null ? "" : ", or one in the order " + Spelling.of(stated)));
        }
    }

    /** As {@link Times#occurred} has it, a bare date is its noon. Null if the cell is missing. */
    @Nullable
    Instant occurred(String cell) {
        if (NameMatching.isMissing(cell)) {
            return null;
        }
        ZonedDateTime time = Times.instant(read(cell)).atZone(zone);
        boolean bare = !cell.contains(":") && time.equals(time.toLocalDate().atStartOfDay(zone));
        return (bare ? time.with(LocalTime.NOON) : time).toInstant();
    }

    private static Matcher written(String cell) {
        return WRITTEN.matcher(SPACES.matcher(cell.toUpperCase(Locale.ROOT)).replaceAll(" "));
    }

    private LocalDate date(Matcher written, String cell) {
        String first = written.group(1);
        String second = written.group(3);
        String last = written.group(4);
        if (first.length() == 4 && !isName(first)) {
            return LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(last));
        }
        if (last.length() != 4 && (last.length() != 2 || stated == null)) {
            throw refusal(
                    cell, ", which has no year of four digits. Write it in full, or give --date-order dmy or mdy.");
        }
        int year = Integer.parseInt(last) + (last.length() == 2 ? 2000 : 0);
        boolean monthFirst = isName(first) || (!isName(second) && order(written, cell) == ValueNotation.DateOrder.MDY);
        return LocalDate.of(year, month(monthFirst ? first : second), Integer.parseInt(monthFirst ? second : first));
    }

    private ValueNotation.DateOrder order(Matcher written, String cell) {
        if (stated != null) {
            return stated;
        }
        Map<ValueNotation.DateOrder, String> seen = evidence();
        if (seen.size() > 1) {
            throw new InputException(column() + " has the day first in " + seen.get(ValueNotation.DateOrder.DMY)
                    + " and the month first in " + seen.get(ValueNotation.DateOrder.MDY)
                    + ". Write all dates in one order.");
        }
        if (seen.size() == 1) {
            return seen.keySet().iterator().next();
        }
        if (written.group(2).startsWith(".")
                || Integer.parseInt(written.group(1)) == Integer.parseInt(written.group(3))) {
            return ValueNotation.DateOrder.DMY;
        }
        throw refusal(
                cell,
                ", and no date in the column shows whether the day or the month comes first. Give --date-order dmy or mdy.");
    }

    /** The first date that can be read only in each order. It may be on the last line, so the table is read ahead. */
    private Map<ValueNotation.DateOrder, String> evidence() {
        if (evidence == null) {
            Map<ValueNotation.DateOrder, String> seen = new EnumMap<>(ValueNotation.DateOrder.class);
            table.readAhead(position, (cell, line) -> {
                Matcher date = written(cell);
                if (date.matches()
                        && date.group(1).length() < 3
                        && !isName(date.group(3))
                        && date.group(4).length() == 4) {
                    boolean dayFirst = Integer.parseInt(date.group(1)) > 12;
                    if (dayFirst != (Integer.parseInt(date.group(3)) > 12)) {
                        seen.putIfAbsent(
                                dayFirst ? ValueNotation.DateOrder.DMY : ValueNotation.DateOrder.MDY,
                                Spelling.quote(cell) + " (line " + line + ")");
                    }
                }
            });
            evidence = seen;
        }
        return evidence;
    }

    private static boolean isName(String part) {
        return part.charAt(0) > '9';
    }

    private static Month month(String part) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(part))
                .findFirst()
                .orElseGet(() -> Month.of(Integer.parseInt(part)));
    }

    private static LocalTime clock(Matcher written) {
        int hour = number(written.group(5));
        String half = written.group(9);
        if (half != null) {
            if (hour < 1 || hour > 12) {
                throw new DateTimeException("no hour of a half day");
            }
            hour = hour % 12 + (half.equals("PM") ? 12 : 0);
        }
        String nanos = (Objects.toString(written.group(8), "") + "000000000").substring(0, 9);
        return LocalTime.of(hour, number(written.group(6)), number(written.group(7)), Integer.parseInt(nanos));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private ZoneId zone(@Nullable String offset) {
        return offset == null ? zone : ZoneId.of(offset);
    }

    private String column() {
        return Spelling.printable(table.header().names().get(position));
    }

    private InputException refusal(String cell, String cause) {
        return new InputException(column() + " is " + Spelling.quote(cell) + cause);
    }
}
