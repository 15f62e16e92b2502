package org.spillway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.endpoint.ClusterRows;
import org.spillway.stats.endpoint.Cox;

/** A simulated flat file's times to an event, shaped for the two models that benchmarks/endpoints.R fits. */
record CoxRows(List<ClusterRows> bySubgroup, List<ClusterRows> common) {
    private static final int SUBGROUPS = 3;

    static CoxRows read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        List<String> header = List.of(lines.get(0).split(",", -1));
        // Each index's members, with the last row of each that has an outcome.
        Map<String, Map<String, UnaryOperator<String>>> egonetworks = new LinkedHashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            UnaryOperator<String> row = name -> cells[header.indexOf(name)];
            if (!row.apply("outcome").isEmpty()) {
                egonetworks
                        .computeIfAbsent(row.apply("ego"), first -> new LinkedHashMap<>())
                        .put(row.apply("alter"), row);
            }
        }
        CoxRows shaped = new CoxRows(new ArrayList<>(), new ArrayList<>());
        double[][] arms = {{0}, {1}};
        for (Map<String, UnaryOperator<String>> members : egonetworks.values()) {
            List<ClusterRows.Row> rows = new ArrayList<>();
            int subgroup = 0;
            for (UnaryOperator<String> row : members.values()) {
                subgroup = Integer.parseInt(row.apply("subgroup").substring(1));
                long days = ChronoUnit.DAYS.between(day(row.apply("assigned_on")), day(row.apply("date")));
                rows.add(new ClusterRows.Row(
                        arms[row.apply("arm").equals("treatment") ? 1 : 0],
                        Double.parseDouble(row.apply("outcome")),
                        (double) days,
                        rows.size(),
                        0));
            }
            shaped.bySubgroup.add(new ClusterRows(subgroup, new int[] {subgroup}, rows));
            shaped.common.add(new ClusterRows(subgroup, new int[] {0}, rows));
        }
        return shaped;
    }

    private static LocalDate day(String time) {
        return LocalDate.parse(time.substring(0, 10));
    }

    /** Gives the common log hazard ratio. */
    double fitBoth() {
        Cox.fit(bySubgroup, SUBGROUPS, StandardError.SANDWICH);
        return Cox.fit(common, 1, StandardError.SANDWICH).coefficients()[0];
    }
}
