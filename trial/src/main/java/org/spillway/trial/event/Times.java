package org.spillway.trial.event;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Times as events hold them: microseconds since 1970, UTC. */
public final class Times {
    private static final long FIRST = micros(Instant.parse("0001-01-01T00:00:00Z"));
    private static final long LAST = micros(Instant.parse("9999-12-31T23:59:59.999999Z"));

    private Times() {}

    /** An ISO 8601 date or time. Without an offset it is read in the given zone. */
    public static long parse(String text, ZoneId zone) {
        return parse("recorded_at", text, LocalTime.MIDNIGHT, zone);
    }

    /** The same for when something happened. A bare date is its noon, which is on that date in most other zones too. */
    public static Instant occurred(String field, String text, ZoneId zone) {
        return instant(parse(field, text, LocalTime.NOON, zone));
    }

    /** The same for any field, and any time of day for a bare date. */
    public static long parse(String field, String text, LocalTime ofBareDate, ZoneId zone) {
        String iso =
                text.strip().replaceFirst(" ", "T").replaceFirst("(:\\d\\d(?:\\.\\d+)?[-+]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            if (iso.length() <= "2026-03-01".length()) {
                return micros(
                        LocalDate.parse(iso).atTime(ofBareDate).atZone(zone).toInstant());
            }
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, Instant::from, LocalDateTime::from);
            return micros(
                    time instanceof LocalDateTime local ? local.atZone(zone).toInstant() : Instant.from(time));
        } catch (DateTimeException | ArithmeticException e) {
            throw new InputException(
                    field + " is " + Spelling.quote(text) + "; expected a time such as 2026-03-01T10:00:00Z");
        }
    }

    /** A day, which must be written as in 2026-03-01. */
    public static LocalDate date(String field, String text) {
        try {
            if (text.strip().matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text.strip());
            }
        } catch (DateTimeException e) {
            throw new InputException(field + " is " + Spelling.quote(text) + ", and the calendar has no such day");
        }
        throw new InputException(field + " is " + Spelling.quote(text) + "; expected a date such as 2026-03-01");
    }

    /** The day of a time in a zone, counted from 1970. */
    public static int day(long micros, ZoneId zone) {
        return (int) LocalDate.ofInstant(instant(micros), zone).toEpochDay();
    }

    static long checked(String field, long micros) {
        if (micros < FIRST || micros > LAST) {
            throw new InputException(field + " is outside the years 1 to 9999");
        }
        return micros;
    }

    public static long micros(Instant time) {
        return Math.addExact(Math.multiplyExact(time.getEpochSecond(), 1_000_000), time.getNano() / 1000);
    }

    public static Instant instant(long micros) {
        return Instant.ofEpochSecond(Math.floorDiv(micros, 1_000_000), Math.floorMod(micros, 1_000_000) * 1000L);
    }
}
