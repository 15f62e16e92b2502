package org.spillway.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.spillway");

    /** What each module may use, besides all that those may. CONTRIBUTING.md draws the same map. */
    private static final Map<String, List<String>> USES = Map.ofEntries(
            Map.entry("stats", List.of()),
            Map.entry("avro", List.of()),
            Map.entry("schemas", List.of("avro")),
            Map.entry("trial", List.of("stats")),
            Map.entry("topology", List.of("trial", "schemas")),
            Map.entry("ingest", List.of("trial")),
            Map.entry("reporting", List.of("trial")),
            Map.entry("simulation", List.of("reporting")),
            Map.entry("runtime", List.of("topology")),
            Map.entry("admin", List.of("runtime", "reporting", "ingest")),
            Map.entry("server", List.of("runtime", "reporting", "ingest")),
            Map.entry("cli", List.of("server", "admin", "simulation")));

    /** Maven already hides what a module's pom does not name. This stops a pom from naming more. */
    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        assertThat(CODE.getPackage("org.spillway").getSubpackages())
                .extracting(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrderElementsOf(USES.keySet());
        for (String module : USES.keySet()) {
            Set<String> allowed = withAllBelow(module).collect(Collectors.toSet());
            noClasses()
                    .that()
                    .resideInAPackage(packageOf(module))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(USES.keySet().stream()
                            .filter(other -> !allowed.contains(other))
                            .map(ArchitectureTest::packageOf)
                            .toArray(String[]::new))
                    .check(CODE);
        }
    }

    private static Stream<String> withAllBelow(String module) {
        return Stream.concat(Stream.of(module), USES.get(module).stream().flatMap(ArchitectureTest::withAllBelow));
    }

    private static String packageOf(String module) {
        return "org.spillway." + module + "..";
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.spillway.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void whateverNeedsTheTimeIsGivenAClock() {
        noClasses()
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now", ZoneId.class)
                .orShould()
                .callMethod(LocalDate.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CODE);
    }

    @Test
    void theMathematicsDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAPackage("org.spillway.stats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "com.fasterxml..", "org.slf4j..")
                .check(CODE);
    }

    @Test
    void theDomainKnowsNothingOfKafka() {
        noClasses()
                .that()
                .resideInAnyPackage(Stream.of("stats", "trial", "ingest", "reporting", "simulation")
                        .map(ArchitectureTest::packageOf)
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
                .check(CODE);
    }

    @Test
    void threeFilesTouchTheBrokersInternals() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(EmbeddedBroker|EndRecorder|logs\\.Batch)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "kafka..",
                        "org.apache.kafka.common.record.internal..",
                        "org.apache.kafka.storage..",
                        "org.apache.kafka.metadata..",
                        "org.apache.kafka.controller..",
                        "org.apache.kafka.image..")
                .check(CODE);
    }

    @Test
    void oneMoreFileTouchesTheInternalsOfKafkaStreams() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(EmbeddedBroker|EndRecorder|BeforeCommitHook)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..internals..")
                .check(CODE);
    }
}
