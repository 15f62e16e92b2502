package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.simulation.population.McNealisSimulation;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit;
import org.xml.sax.InputSource;

class FitCommandTest {
    private static final String MODEL =
            " --cluster cluster --treatment Z --outcome Y --propensity H --outcome-model Z*share(Z)+X1 --allocations 0.3,0.6";

    @TempDir
    Path folder;

    @BeforeEach
    void simulate() {
        assertThat(run("simulate --design mcnealis --clusters 8 --json --out @")
                        .json()
                        .path("units")
                        .asInt())
                .isEqualTo(240);
    }

    private CommandRun run(String line) {
        return CommandRun.in(folder, line);
    }

    private CommandRun fit(String more) {
        return run("fit network-dr --units @/units.csv --ties @/ties.csv" + MODEL + more);
    }

    private void edit(String file, UnaryOperator<String> change) throws IOException {
        Files.writeString(folder.resolve(file), change.apply(Files.readString(folder.resolve(file))));
    }

    @Test
    void everyLayoutOfTheSameTiesGivesTheSameFit() throws IOException {
        JsonNode expected = fit(" --json").json();
        List<String> ids = firstCells("units.csv");
        Set<String> pairs =
                Files.readAllLines(folder.resolve("ties.csv")).stream().skip(1).collect(Collectors.toSet());
        BiFunction<String, String, String> tied = (a, b) -> pairs.contains(a + "," + b) ? "1" : "0";
        Function<Function<String, String>, String> rows =
                row -> ids.stream().map(row).collect(Collectors.joining("\n"));
        Function<Function<String, String>, String> cells =
                cell -> ids.stream().map(cell).collect(Collectors.joining(","));

        for (String layout : List.of(
                "wave,target,source\n" + pairs.stream().map(pair -> "1," + pair).collect(Collectors.joining("\n")),
                "ego,alter,tie\n" + rows.apply(a -> rows.apply(b -> a + "," + b + "," + tied.apply(a, b))),
                "id," + cells.apply(id -> "friend" + id) + "\n"
                        + rows.apply(a ->
                                a + "," + cells.apply(b -> tied.apply(a, b).equals("1") ? b : "")),
                "," + cells.apply(id -> id) + "\n" + rows.apply(a -> a + "," + cells.apply(b -> tied.apply(a, b))))) {
            edit("ties.csv", old -> layout);
            assertThat(fit(" --json").json()).as(layout.substring(0, 30)).isEqualTo(expected);
        }
    }

    private List<String> firstCells(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(1)
                .map(line -> line.split(",", 2)[0])
                .toList();
    }

    @Test
    void aTieToNobodyIsToldAndAColumnThatMayDenyTiesIsAskedAbout() throws IOException {
        edit("ties.csv", ties -> ties + "1,nobody\n");
        assertThat(fit("").err()).contains("left out 1 tie", "\"nobody\"");

        edit("ties.csv", ties -> "from,to,q7\n1,2,1\n1,3,0\n");
        fit("").isRefused("q7", "--tie-value");
    }

    @Test
    void filesGiveTheBitsOfAStudyBuiltInMemory() {
        Map<String, String> options = Map.of(
                "cluster",
                "cluster",
                "treatment",
                "Z",
                "outcome",
                "Y",
                "propensity",
                "H",
                "outcome_model",
                "Z*share(Z)+X1",
                "allocations",
                "0.3,0.6");
        assertThat(Json.read(fit(" --json").out(), ModelFit.class))
                .isEqualTo(ModelRequest.from("network-dr", options::get, "")
                        .fit(McNealisSimulation.draw(8, 1).study(), 1));
    }

    @Test
    void everyFormatSaysThatItsIntervalsAreForAFixedSample() throws Exception {
        assertThat(fit("").out()).contains("fixed-sample 95%", "spillover_untreated", "Z:share(Z)", "Only 8 clusters");
        CommandRun csv = fit(" --format csv");
        assertThat(csv.out().lines().skip(1)).hasSize(12).allMatch(line -> line.endsWith(",0.05,fixed-sample"));
        assertThat(csv.err()).contains("Only 8 clusters");
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(fit(" --format svg").out())));
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(12);
        assertThat(svg.getElementsByTagName("desc").item(0).getTextContent()).contains("fixed-sample");
    }

    @Test
    void theAutoGDesignIsFittedByTheCommandThatItPrints() {
        String fit = run("simulate --design tchetgen --units 200 --degree 4 --force --json --out @")
                .json()
                .path("fit")
                .asText();
        String line = "fit " + fit.replaceAll("\\w+\\.csv", "@/$0") + " --chains 16 --draws ";
        assertThat(run(line + "20").out().replaceAll("\\s+", " "))
                .contains(
                        "200 units, with",
                        "SE Lower Upper MCSE",
                        "20 parametric bootstrap samples",
                        "Y given its neighbours, in log odds",
                        "mean(L3)");
        assertThat(run(line + "0").out())
                .contains("There are no intervals", "MCSE")
                .doesNotContain("Lower");
        assertThat(run(line + "0 --burn-in 1 --format csv").out().lines().skip(1))
                .hasSize(7)
                .allMatch(row -> row.contains(",none,false,"));
        run("simulate --design tchetgen --clusters 3 --out @/other").isRefused("--clusters cannot go with");
        run("simulate --design tchetgen --units 3 --out @/other").isRefused("--units is 3");
    }

    @Test
    void semicolonsDecimalCommasAndOtherTieHeadersChangeNothing() throws IOException {
        JsonNode plain = fit(" --json").json();
        edit("units.csv", text -> text.replace(',', ';').replace('.', ','));
        edit("ties.csv", text -> text.replace("from,to", "ego,alter"));
        assertThat(fit(" --json").json()).isEqualTo(plain);
    }

    @Test
    void faultyFilesAreRefusedByLine() throws IOException {
        edit("ties.csv", text -> text.replace("from,to\n", ""));
        fit("").isRefused("ties.csv line 1", "header");
        edit("ties.csv", text -> "from,to\n001,002\n");
        fit("").isRefused("no tie joins");
        edit("units.csv", text -> text + "1,1,0,0.5,0,0,1\n900,1,0,0.5,0,2,1\n901,1,0,0.5,0,1,high\n");
        fit("").isRefused("line 242: id \"1\" is also on line 2", "line 243: Z is \"2\"", "line 244: Y is \"high\"");
    }

    @Test
    void faultyOptionsAreRefusedByName() {
        run("fit network-dr --units @/units.csv" + MODEL).isRefused("--ties is missing");
        run("fit cluster-ipw --multilevel --units @/units.csv" + MODEL).isRefused("does not use --multilevel");
        run("fit cluster-ipw --participation H --units @/units.csv" + MODEL).isRefused("--randomization is missing");
        run("fit cluster-ipw --participation X2 --randomization 0.5 --units @/units.csv" + MODEL)
                .isRefused("only those who take part");
        run("simulate --design mcnealis --out @").isRefused("--force");
        run("simulate --design barkley --icc 0.1 --out @/other").isRefused("--icc");
    }
}
