package org.spillway.ingest.files;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventFields;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.EventValidator;
import org.spillway.trial.event.ReceiptTimes;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ScheduledVisit;

/** Reads the rows of one of a trial folder's tables as events. */
final class EventRows {
    private final EventType type;
    private final Table table;
    private final EventColumns columns;
    private final Protocol protocol;
    private final ReadContext reading;
    private final ReceiptTimes stamps;
    private final DecimalCells decimals;
    private final ArmCells arms;
    private final DateCells times;
    private final DateCells dates;
    private final Set<String> passedOver = new HashSet<>();
    private final Map<String, OutcomeCells> outcomes = new TreeMap<>();
    private final Map<String, SubgroupCells> subgroups = new TreeMap<>();
    private final Map<String, CovariateCells> covariates = new TreeMap<>();
    private final Map<String, String> outcomeNames = new HashMap<>();
    private final Map<String, String> visitNames = new HashMap<>();

    EventRows(
            EventType type,
            Table table,
            EventColumns columns,
            Protocol protocol,
            ReadContext reading,
            ReceiptTimes stamps) {
        this.type = type;
        this.table = table;
        this.columns = columns;
        this.protocol = protocol;
        this.reading = reading;
        this.stamps = stamps;
        decimals = new DecimalCells(table, reading.notation().decimal());
        arms = new ArmCells("arm", reading.notation());
        times = new DateCells(
                table,
                columns.fields().getOrDefault("recorded_at", -1),
                protocol.timezone(),
                reading.notation().dateOrder());
        dates = new DateCells(
                table,
                columns.fields().getOrDefault("occurred_at", -1),
                protocol.timezone(),
                reading.notation().dateOrder());
        SubgroupCells.attributes(protocol)
                .forEach(name -> subgroups.put(name, new SubgroupCells(name, protocol, reading.notation())));
        CovariateCells.of(protocol).stream()
                .filter(use -> use.visit() == null && !subgroups.containsKey(use.source()))
                .collect(Collectors.groupingBy(Covariate::source))
                .forEach((name, uses) ->
                        covariates.put(name, new CovariateCells(name, uses, decimals, reading.notation())));
    }

    void read(EventSink sink) {
        // A subgroup's name is settled only by the last row, so enrolments wait for that.
        List<Event.Enrollment> enrollments = new ArrayList<>();
        table.forEach(row -> {
            Fields fields = new Fields(row);
            if (fields.statesSomething()) {
                Event event = EventValidator.from(type, fields);
                if (event instanceof Event.Enrollment enrollment) {
                    enrollments.add(enrollment);
                } else {
                    sink.accept(event);
                }
            }
        });
        enrollments.forEach(enrollment -> sink.accept(respelt(enrollment)));
        decimals.finish();
        arms.warn(table, reading.warnings());
        outcomes.values().forEach(cells -> cells.warnOfCodes(table, reading.warnings()));
        subgroups.values().forEach(cells -> cells.warn(table, reading.warnings()));
        covariates.values().forEach(cells -> cells.warn(table, reading.warnings()));
    }

    static @Nullable Boolean flag(String field, String cell) {
        Boolean truth = NameMatching.truth(cell.replaceFirst("^([01])[.,]0$", "$1"));
        if (truth == null && !NameMatching.isMissing(cell)) {
            throw new InputException(field + " is " + Spelling.quote(cell) + "; expected true, false or nothing");
        }
        return truth;
    }

    private Event respelt(Event.Enrollment enrollment) {
        Map<String, String> attributes = new TreeMap<>(enrollment.attributes());
        subgroups.forEach((name, cells) -> attributes.computeIfPresent(name, (unused, cell) -> cells.name(cell)));
        return enrollment.with(attributes);
    }

    private String planned(String cell, Map<String, String> spellings, Supplier<Stream<String>> names) {
        NameMatching.refuseError("an outcome or a visit", cell);
        return spellings.computeIfAbsent(
                cell, text -> NameMatching.spelling(text, names.get().collect(Collectors.toSet()), NameMatching::key));
    }

    /** Every outcome and visit that the protocol reads, whether to analyse it or to adjust for it. */
    private Stream<Covariate> measured() {
        return Stream.concat(
                protocol.analyses().stream()
                        .flatMap(analysis -> analysis.visits().stream()
                                .map(visit -> new Covariate(false, analysis.outcome(), null, visit))),
                CovariateCells.of(protocol).stream().filter(use -> use.visit() != null));
    }

    private void warnIfNearlyPlanned(String outcome) {
        List<String> planned = measured().map(Covariate::source).toList();
        planned.stream()
                .filter(name -> !planned.contains(outcome) && NameMatching.looksMisspelt(outcome, name))
                .findFirst()
                .ifPresent(name -> reading.warnings()
                        .accept(table.name() + ": no analysis uses the outcome " + Spelling.quote(outcome)
                                + "; did you mean " + Spelling.quote(name) + "?"));
    }

    private OutcomeCells cellsOf(String outcome) {
        return outcomes.computeIfAbsent(outcome, name -> {
            warnIfNearlyPlanned(name);
            boolean binary = protocol.analyses().stream()
                    .anyMatch(analysis ->
                            analysis.outcome().equals(name) && analysis.type().isYesOrNo());
            return new OutcomeCells("the value of " + name, binary, decimals, reading.notation());
        });
    }

    /** A folder may be older than a field, and have such a column for something else. Only a protocol that needs it refuses that. */
    private <T> @Nullable T ifReadable(String field, TableRow row, Function<String, @Nullable T> read) {
        String cell = columns.cell(row, field);
        try {
            return NameMatching.isMissing(cell) ? null : read.apply(cell);
        } catch (InputException e) {
            if (type.isLater()
                    || (!field.equals("time") && !protocol.design().visits().isEmpty())
                    || protocol.analyses().stream()
                            .anyMatch(analysis ->
                                    field.equals("time") ? analysis.type().isTimed() : analysis.isTimeToEvent())) {
                throw e;
            }
            if (passedOver.add(field)) {
                reading.warnings()
                        .accept(new Problem(
                                        table.name(),
                                        row.line(),
                                        "such cells of " + field + " were not read, and no analysis needs them: "
                                                + e.problems().get(0).cause())
                                .toString());
            }
            return null;
        }
    }

    private final class Fields implements EventFields {
        private final TableRow row;
        private @Nullable Arm arm;
        private double value = Double.NaN;

        Fields(TableRow row) {
            this.row = row;
        }

        /** False for an arm, a value or a whole disposition that is missing. */
        boolean statesSomething() {
            if (retracted()) {
                return true;
            }
            if (type == EventType.ASSIGNMENT) {
                arm = arms.read(columns.cell(row, "arm"), row.line());
                return arm != null;
            }
            if (type == EventType.OUTCOME) {
                value = cellsOf(Limits.label("outcome", Objects.toString(text("outcome"), "")))
                        .read(columns.cell(row, "value"), row.line());
                return !Double.isNaN(value);
            }
            // A list of everyone has nothing in the rows of those who are still followed.
            return type != EventType.DISPOSITION
                    || Stream.of("status", "reason", "use_data", "occurred_at")
                            .anyMatch(field -> !NameMatching.isMissing(columns.cell(row, field)));
        }

        @Override
        public @Nullable String text(String field) {
            String cell = columns.cell(row, field);
            return switch (field) {
                case "arm" -> arm == null ? null : arm.name();
                case "outcome" -> planned(cell, outcomeNames, () -> measured().map(Covariate::source));
                case "visit" ->
                    NameMatching.isMissing(cell)
                            ? null
                            : planned(
                                    cell,
                                    visitNames,
                                    () -> Stream.concat(
                                            measured().map(use -> Objects.toString(use.visit(), "")),
                                            protocol.design().visits().stream().map(ScheduledVisit::name)));
                case "status", "reason", "term" -> NameMatching.isMissing(cell) ? null : cell;
                default -> field.endsWith("_id") || field.equals("id") ? FlatRows.id(field, cell) : cell;
            };
        }

        @Override
        public @Nullable Double number(String field) {
            if (field.equals("value")) {
                return value;
            }
            if (field.equals("time")) {
                return ifReadable(
                        field,
                        row,
                        cell -> reading.notation().lists(cell)
                                ? null
                                : Double.valueOf(decimals.read(field, cell, row.line())));
            }
            String cell = columns.cell(row, field);
            boolean missing = NameMatching.isMissing(cell)
                    || (type.isLater() && reading.notation().lists(cell));
            return missing ? null : decimals.read(field, cell, row.line());
        }

        @Override
        public @Nullable Boolean flag(String field) {
            String cell = columns.cell(row, field);
            boolean missing =
                    cell.isEmpty() || (type.isLater() && reading.notation().lists(cell));
            return missing ? null : EventRows.flag(field, cell);
        }

        @Override
        public @Nullable Instant occurredAt() {
            return ifReadable("occurred_at", row, dates::occurred);
        }

        @Override
        public long recordedAt() {
            String cell = columns.cell(row, "recorded_at");
            return NameMatching.isMissing(cell) ? stamps.next(reading.now()) : times.read(cell);
        }

        @Override
        public Map<String, String> attributes() {
            Map<String, String> attributes = new HashMap<>();
            columns.attributes().forEach((name, position) -> {
                CovariateCells covariate = covariates.get(name);
                String cell = covariate == null ? row.cell(position) : covariate.read(row.cell(position), row.line());
                SubgroupCells cells = subgroups.get(name);
                if (cell != null && (cells == null || cells.read(cell) != null)) {
                    attributes.put(name, cell);
                }
            });
            return attributes;
        }
    }
}
