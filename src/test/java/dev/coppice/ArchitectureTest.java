package dev.coppice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  @Test
  void packagesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("internal")
        .definedBy("dev.coppice.internal")
        .layer("core")
        .definedBy("dev.coppice")
        .layer("change")
        .definedBy("dev.coppice.change")
        .layer("history")
        .definedBy("dev.coppice.history")
        .layer("convert")
        .definedBy("dev.coppice.convert")
        .layer("render")
        .definedBy("dev.coppice.render")
        .layer("json")
        .definedBy("dev.coppice.json")
        .whereLayer("internal")
        .mayNotAccessAnyLayer()
        .whereLayer("core")
        .mayOnlyAccessLayers("internal")
        .whereLayer("change")
        .mayOnlyAccessLayers("internal", "core")
        .whereLayer("convert")
        .mayOnlyAccessLayers("internal", "core")
        .whereLayer("render")
        .mayOnlyAccessLayers("internal", "core")
        .whereLayer("history")
        .mayOnlyAccessLayers("internal", "core", "change")
        .whereLayer("json")
        .mayOnlyAccessLayers("internal", "core", "change", "history")
        .check(PublicApi.CLASSES);
  }

  @Test
  void onlyTheJsonPackageUsesJackson() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.coppice.json")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tools.jackson..", "com.fasterxml..")
        .check(PublicApi.CLASSES);
  }

  /** That is what makes a value safe to publish through a data race. */
  @Test
  void valuesHaveOnlyFinalFieldsButForOneCache() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .haveNameMatching(
            PublicApi.types().stream()
                    .map(type -> Pattern.quote(type.getName()))
                    .collect(Collectors.joining("|"))
                + "|.*\\.(Children|Chunk|Branch|Indexed|Directory|Links|Collisions|Totals.*)")
        .and()
        .doNotHaveFullName("dev.coppice.Zipper.path")
        .should()
        .beFinal()
        .check(PublicApi.CLASSES);
  }

  @Test
  void thePublicApiIsTheListedOne() throws IOException {
    Path actual = Files.writeString(Path.of("target/api.txt"), PublicApi.listing());
    assertThat(Path.of("docs/api.txt"))
        .as("The API changed. If it only grew, on purpose, copy %s over the listing.", actual)
        .hasSameTextualContentAs(actual);
  }
}
