package io.tidegraph.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String[] API = {"io.tidegraph", "io.tidegraph.spi", "io.tidegraph.internal"};
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.tidegraph");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("graph-api")
                .definedBy(API)
                .layer("kv-layout")
                .definedBy("io.tidegraph.kv..")
                .layer("txn")
                .definedBy("io.tidegraph.txn..")
                .layer("queries")
                .definedBy("io.tidegraph.queries..")
                .layer("bulkload")
                .definedBy("io.tidegraph.bulkload..")
                .layer("bench")
                .definedBy("io.tidegraph.bench..")
                .layer("tools")
                .definedBy("io.tidegraph.tools..", "io.tidegraph.server..")
                .whereLayer("graph-api")
                .mayNotAccessAnyLayer()
                .whereLayer("kv-layout")
                .mayOnlyAccessLayers("graph-api")
                .whereLayer("txn")
                .mayOnlyAccessLayers("graph-api", "kv-layout")
                .whereLayer("queries")
                .mayOnlyAccessLayers("graph-api")
                .whereLayer("bulkload")
                .mayOnlyAccessLayers("graph-api", "kv-layout")
                .whereLayer("tools")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAnyPackage(API)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(API[0], API[1], API[2], "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheEnginePackageKnowsTheEngines() {
        classes()
                .that()
                .resideOutsideOfPackage("io.tidegraph.kv.internal.engine..")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("org.lmdbjava..", "org.rocksdb..")
                .check(PRODUCT);
    }
}
