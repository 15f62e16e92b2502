package org.spillway.trial.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.cluster.Observations;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.formula.ModelMatrix;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.regression.MixedLogistic;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit.MissingValues;
import org.spillway.trial.report.ModelFit.NetworkCounts;

/** The units that a fit can use, in canonical order, with their ties and clusters. */
final class FitSample {
    private final ModelRequest request;
    private final FitColumns cells;
    private final int leftOut;
    private final List<MissingValues> missing;
    private final Graph graph;
    private final Observations data;
    private final @Nullable NetworkCounts network;

    /**
     * Takes the units that have a treatment, a cluster and the needed columns. One that lacks any other column has no
     * outcome in the fit, but its treatment still counts for those around it.
     */
    FitSample(ModelRequest request, Study study, List<String> needed, Cores cores) {
        this(request, study, needed, cells -> cells.binary(request.treatment()), cores);
    }

    /** The same, with a rule for who had any treatment at all. */
    FitSample(
            ModelRequest request,
            Study study,
            List<String> needed,
            Function<FitColumns, boolean[]> treated,
            Cores cores) {
        this.request = request;
        int[] all = study.canonicalOrder(request.columns());
        cores.check();
        missing = request.columns().stream()
                .map(name -> new MissingValues(name, all.length - having(study, all, Stream.of(name)).length))
                .filter(column -> column.units() > 0)
                .toList();
        String cluster = request.cluster();
        int[] units = having(
                study,
                all,
                Stream.concat(
                        Stream.concat(Stream.of(request.treatment()), Stream.ofNullable(cluster)), needed.stream()));
        leftOut = all.length - units.length;
        if (having(study, units, request.columns().stream()).length == 0) {
            throw new InputException(
                    all.length == 0
                            ? "there are no units"
                            : "no unit has every value that the model reads: " + FitWarnings.lacking(missing));
        }
        cells = new FitColumns(study, units);
        int[] ends = request.readsTies() ? study.ends() : new int[0];
        graph = among(units, study.size(), ends);
        cores.check();
        Clusters clusters = cluster == null ? graph.components() : cells.clusters(cluster);
        double[] outcomes = cells.numbers(request.outcome());
        List<String> columns = request.columns();
        Arrays.setAll(outcomes, i -> missing.isEmpty() || cells.has(i, columns) ? outcomes[i] : Double.NaN);
        data = new Observations(clusters, treated.apply(cells), outcomes);
        if (Arrays.stream(data.measured().units()).map(data::arm).distinct().count() < 2) {
            throw new InputException(
                    "only one arm has any value of " + Spelling.quote(request.outcome()) + "; expected some in both");
        }
        network = request.needsTies() || ends.length > 0 ? counts(graph, clusters, study) : null;
    }

    private static int[] having(Study study, int[] units, Stream<String> names) {
        int[] kept = units;
        for (Column column : names.map(study::column).toList()) {
            kept = Arrays.stream(kept).filter(column::has).toArray();
        }
        return kept;
    }

    private static Graph among(int[] units, int ids, int[] ends) {
        int[] positions = new int[ids];
        Arrays.fill(positions, -1);
        for (int i = 0; i < units.length; i++) {
            positions[units[i]] = i;
        }
        return Graph.of(
                units.length,
                IntStream.range(0, ends.length)
                        .filter(k -> positions[ends[k]] >= 0 && positions[ends[k ^ 1]] >= 0)
                        .map(k -> positions[ends[k]])
                        .toArray());
    }

    private static NetworkCounts counts(Graph graph, Clusters clusters, Study study) {
        int[] ends = study.ends();
        return new NetworkCounts(
                graph.ties(),
                IntStream.range(0, graph.units())
                        .filter(unit -> graph.degree(unit) == 0)
                        .count(),
                graph.tiesAcross(clusters),
                IntStream.range(0, ends.length)
                        .filter(k -> ends[k] == ends[k ^ 1])
                        .map(k -> ends[k])
                        .distinct()
                        .count(),
                (long) Graph.of(study.size(), ends).ties() - graph.ties());
    }

    FitColumns cells() {
        return cells;
    }

    Graph graph() {
        return graph;
    }

    Observations data() {
        return data;
    }

    int leftOut() {
        return leftOut;
    }

    List<MissingValues> missing() {
        return missing;
    }

    @Nullable
    NetworkCounts network() {
        return network;
    }

    ModelMatrix matrix(Formula formula, Clusters fitted) {
        return new ModelMatrix(formula, cells, graph, request.treatment(), fitted.units());
    }

    MixedLogistic propensity(Formula formula, boolean[] response, int quadrature, Cores cores) {
        ModelMatrix matrix = matrix(formula, data.clusters());
        double[][] rows = new double[response.length][];
        cores.forEach(rows.length, unit -> rows[unit] = matrix.row(unit, 0, 0));
        return new MixedLogistic(matrix.names(), rows, response, data.clusters(), quadrature, cores);
    }
}
