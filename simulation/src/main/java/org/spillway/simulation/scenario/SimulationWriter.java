package org.spillway.simulation.scenario;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.Spelling;

/** Writes a simulated trial in the forms that Spillway reads. Each method returns the number of events or rows. */
public final class SimulationWriter {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

    /** Those that a simulation has. */
    public static final List<EventType> TYPES =
            List.of(EventType.ENROLLMENT, EventType.NOMINATION, EventType.ASSIGNMENT, EventType.OUTCOME);

    private SimulationWriter() {}

    /** An event a line. */
    public static long ndjson(Simulation simulation, Writer out) throws IOException {
        long events = 0;
        for (Event event : simulation) {
            out.write(EventWriter.line(event) + "\n");
            events++;
        }
        return events;
    }

    /** A row for each member of each egonetwork, at each visit. An outcome that was lost is empty. */
    public static long flat(Simulation simulation, Writer out) throws IOException {
        OutcomeDistribution outcomes = simulation.scenario().outcomes();
        boolean direct = outcomes.directEffect() != null;
        List<String> visits = outcomes.visits().isEmpty() ? List.of("") : outcomes.visits();
        String timing = outcomes.shape() == OutcomeDistribution.Shape.COUNT
                ? "time"
                : outcomes.shape() == OutcomeDistribution.Shape.TIME_TO_EVENT ? "date" : "";
        out.write("ego,alter,arm,subgroup" + (timing.equals("date") ? ",assigned_on" : "")
                + (outcomes.visits().isEmpty() ? "" : ",visit") + ",outcome" + (timing.isEmpty() ? "" : "," + timing)
                + (direct ? ",ego_outcome" + (timing.isEmpty() ? "" : ",ego_" + timing) : "") + "\n");
        long rows = 0;
        for (Iterator<SimulatedEgonetwork> recruits = simulation.recruits(); recruits.hasNext(); ) {
            SimulatedEgonetwork recruit = recruits.next();
            String middle = "," + Spelling.of(recruit.arm()) + "," + label(recruit.subgroup())
                    + (recruit.dated() ? "," + Times.instant(recruit.enrolledAt()) : "");
            for (SimulatedEgonetwork.Person member : recruit.named().toList()) {
                for (String visit : visits) {
                    out.write(recruit.index().id() + "," + member.id() + middle
                            + (visit.isEmpty() ? "" : "," + label(visit)) + cells(member, visit, timing)
                            + (direct ? cells(recruit.index(), visit, timing) : "") + "\n");
                    rows++;
                }
            }
        }
        return rows;
    }

    /** A person's outcome at a visit, and then its time or its date if the file has one. Each follows a comma. */
    private static String cells(SimulatedEgonetwork.Person person, String visit, String timing) {
        for (Event.Outcome outcome : person.outcomes()) {
            if (outcome.visit().equals(visit)) {
                return "," + number(outcome.value())
                        + (timing.isEmpty()
                                ? ""
                                : "," + number(outcome.time()) + Objects.toString(outcome.occurredAt(), ""));
            }
        }
        return timing.isEmpty() ? "," : ",,";
    }

    /** The name of the file that holds one type of event in a trial folder. */
    public static String fileName(EventType type) {
        return type.plural() + ".csv";
    }

    /** The tables of a trial folder, in place of any that are there. */
    public static long tables(Simulation simulation, Path folder) throws IOException {
        OutcomeDistribution outcomes = simulation.scenario().outcomes();
        Map<EventType, Writer> tables = new EnumMap<>(EventType.class);
        try {
            for (EventType type : TYPES) {
                Writer out = Files.newBufferedWriter(folder.resolve(fileName(type)));
                tables.put(type, out);
                out.write(String.join(",", columns(type, outcomes)) + ",recorded_at\n");
            }
            long events = 0;
            for (Event event : simulation) {
                requireNonNull(tables.get(event.type())).write(row(event, outcomes));
                events++;
            }
            return events;
        } finally {
            for (Writer out : tables.values()) {
                out.close();
            }
        }
    }

    private static List<String> columns(EventType type, OutcomeDistribution outcomes) {
        List<String> columns = new ArrayList<>(type.requiredFields());
        if (type == EventType.ENROLLMENT) {
            columns.add(Scenario.SUBGROUP);
        }
        if (type == EventType.OUTCOME && !outcomes.visits().isEmpty()) {
            columns.add("visit");
        }
        if (type == EventType.OUTCOME && outcomes.shape() == OutcomeDistribution.Shape.COUNT) {
            columns.add("time");
        }
        if ((type == EventType.OUTCOME || type == EventType.ASSIGNMENT)
                && outcomes.shape() == OutcomeDistribution.Shape.TIME_TO_EVENT) {
            columns.add("occurred_at");
        }
        return columns;
    }

    private static String row(Event event, OutcomeDistribution outcomes) {
        Map<String, Object> fields = event.fields();
        if (event instanceof Event.Enrollment index) {
            fields.putAll(index.attributes());
        }
        return columns(event.type(), outcomes).stream()
                .map(fields::get)
                .map(value -> value instanceof Double number ? number(number) : label(String.valueOf(value)))
                .collect(Collectors.joining(",", "", "," + Times.instant(event.recordedAt()) + "\n"));
    }

    private static String label(String text) {
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** Jackson's digits, which unlike the JDK's are the same on every Java version. */
    private static String number(@Nullable Double value) {
        if (value == null) {
            return "";
        }
        String digits = NumberOutput.toString(value, true);
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }
}
