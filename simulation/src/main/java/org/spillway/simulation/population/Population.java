package org.spillway.simulation.population;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.spillway.trial.model.Study;
import org.spillway.trial.report.Json;

/** Simulated units and their ties. Units are named 1, 2 and so on. */
public final class Population {
    private final List<String> columns;
    private final List<double[]> rows = new ArrayList<>();
    private final List<int[]> ties = new ArrayList<>();

    Population(String... columns) {
        this.columns = List.of(columns);
    }

    void add(double... row) {
        rows.add(row);
    }

    /** Units are counted from 0 here. */
    void tie(int from, int to) {
        ties.add(new int[] {from + 1, to + 1});
    }

    public int units() {
        return rows.size();
    }

    public int ties() {
        return ties.size();
    }

    public Study study() {
        Study.Builder study = Study.builder();
        for (int i = 0; i < rows.size(); i++) {
            int unit = study.unit(Integer.toString(i + 1));
            for (int k = 0; k < columns.size(); k++) {
                study.number(unit, columns.get(k), rows.get(i)[k]);
            }
        }
        ties.forEach(tie -> study.tie(Integer.toString(tie[0]), Integer.toString(tie[1])));
        return study.build();
    }

    public void writeUnits(Writer out) throws IOException {
        out.write("id," + String.join(",", columns) + "\n");
        for (int i = 0; i < rows.size(); i++) {
            out.write(Integer.toString(i + 1));
            for (double value : rows.get(i)) {
                out.write("," + (value == Math.rint(value) ? Long.toString((long) value) : Json.compact(value)));
            }
            out.write("\n");
        }
    }

    public void writeTies(Writer out) throws IOException {
        out.write("from,to\n");
        for (int[] tie : ties) {
            out.write(tie[0] + "," + tie[1] + "\n");
        }
    }
}
