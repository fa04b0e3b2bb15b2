package org.shadowfarm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
            .importPackages("org.shadowfarm");

    @ParameterizedTest
    @CsvSource({
        "org.lwjgl.vulkan, vulkan",
        "org.lwjgl.util.vma, vulkan",
        "org.lwjgl.util.shaderc, vulkan",
        "io.jhdf, schema",
        "ai.djl, training",
        "picocli, cli"
    })
    void aLibrarysTypesStayInTheModuleThatOwnsIt(String library, String module) {
        assertThat(PRODUCT.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .as("the library is in use")
                .anyMatch(dependency ->
                        dependency.getTargetClass().getPackageName().startsWith(library));
        noClasses()
                .that()
                .resideOutsideOfPackage("org.shadowfarm." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(PRODUCT);
    }

    @Test
    void analysisNeedsNeitherADeviceNorAScene() {
        noClasses()
                .that()
                .resideInAPackage("org.shadowfarm.analysis..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.shadowfarm.vulkan..", "org.shadowfarm.scenes..")
                .check(PRODUCT);
    }

    @Test
    void onlyCommandsReachTheTraining() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.shadowfarm.training..", "org.shadowfarm.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.shadowfarm.training..")
                .check(PRODUCT);
    }
}
