package org.spillway.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.spillway");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.spillway.(**)").should().beFreeOfCycles().check(CODE);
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
                .resideInAnyPackage("org.spillway.stats..", "org.spillway.trial..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
                .check(CODE);
    }

    @Test
    void oneFileTouchesTheBrokersInternals() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.EmbeddedBroker(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "kafka..",
                        "org.apache.kafka.metadata..",
                        "org.apache.kafka.controller..",
                        "org.apache.kafka.image..")
                .check(CODE);
    }

    @Test
    void oneMoreFileTouchesTheInternalsOfKafkaStreams() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(EmbeddedBroker|BeforeCommit)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..internals..")
                .check(CODE);
    }
}
