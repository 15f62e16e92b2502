package org.spillway.ingest.files;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;

/**
 * Which visits of its outcome a flat file is read for, and where it has them.
 *
 * @param wide those that have a column of their own
 * @param baselines those that are read from the rows of a long file, to adjust for or to choose by
 */
record FlatVisits(VisitColumn column, List<String> wide, Set<String> baselines) {
    /** The positions taken are those of the columns with another use. */
    static FlatVisits of(
            Table table, FlatColumns columns, Protocol protocol, Set<Integer> taken, Consumer<String> warnings) {
        List<Analysis> analyses = columns.analyses(protocol);
        String outcome = analyses.get(0).outcome();
        // A visit that is named is the only one, unless it is where a model of several has its effect.
        List<Analysis> read = analyses.stream()
                .filter(analysis -> columns.visit().isEmpty()
                        || NameMatching.key(analysis.visit()).equals(NameMatching.key(columns.visit())))
                .toList();
        boolean any = read.stream().anyMatch(Analysis::isTimeToEvent);
        Set<String> wanted = new LinkedHashSet<>();
        read.forEach(analysis -> wanted.addAll(analysis.visits()));
        wanted.remove("");
        Set<String> baselines = CovariateCells.of(protocol).stream()
                .filter(use -> use.source().equals(outcome)
                        && !use.ofIndex()
                        && CovariateColumns.position(use.withoutLevel(), table) < 0)
                .flatMap(use -> Stream.ofNullable(use.visit()))
                .collect(Collectors.toCollection(TreeSet::new));
        if (table.optional(columns.outcome()) < 0) {
            List<String> wide = any
                    ? OutcomeColumns.visits(
                            table, columns.outcome(), columns.options().keySet())
                    : wide(table, columns, wanted, warnings);
            if (!wide.isEmpty() && columns.timing().visit() == null) {
                return new FlatVisits(VisitColumn.absent(""), wide, Set.of());
            }
        }
        String named = columns.timing().visit();
        boolean several =
                any || read.stream().anyMatch(analysis -> analysis.visits().size() > 1);
        int position = named != null ? table.optional(named) : several ? VisitColumn.surely(table, taken) : -1;
        if (position < 0) {
            VisitColumn one = VisitColumn.of(table, columns, columns.visit(protocol), taken, warnings);
            return one.isAbsent()
                    ? new FlatVisits(one, List.of(), Set.of())
                    : new FlatVisits(one.with(baselines), List.of(), baselines);
        }
        if (wanted.isEmpty() && !any) {
            if (columns.visit().isEmpty()) {
                throw new InputException(
                        "--visit-column needs --visit or --visits, to say which of its visits to analyse");
            }
            wanted.add(columns.visit(protocol));
        }
        return new FlatVisits(new VisitColumn(position, "", any).with(wanted).with(baselines), List.of(), baselines);
    }

    private static List<String> wide(Table table, FlatColumns columns, Set<String> wanted, Consumer<String> warnings) {
        List<String> found = wanted.stream()
                .filter(visit -> OutcomeColumns.at(table, columns.outcome(), visit) >= 0)
                .toList();
        wanted.stream()
                .filter(visit -> !found.isEmpty() && !found.contains(visit))
                .forEach(visit -> warnings.accept(table.name() + ": there is no column "
                        + Spelling.quote(columns.outcome() + "_" + visit) + ", so that visit has no outcomes."));
        return found;
    }
}
