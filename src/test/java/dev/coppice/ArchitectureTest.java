package dev.coppice;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.swing.SnapshotTreeModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  /** Each package, and those that it may use beside the three at the bottom. */
  @ParameterizedTest
  @CsvSource({
    "internal.pairing, ''",
    "internal.diff, internal.pairing",
    "internal.merge, internal.diff",
    "internal.merge.bypath, internal.diff internal.merge",
    "internal.merge.byid, internal.diff internal.merge",
    "internal.identity, internal.pairing internal.diff internal.merge",
    "internal.totals, ''",
    "change, internal.pairing internal.diff internal.identity internal.merge  internal.merge.bypath internal.merge.byid internal.totals",
    "internal.history, change",
    "internal.rebase, internal.pairing internal.diff internal.identity  internal.history",
    "history, change internal.diff internal.history internal.rebase",
    "internal.parsed, ''",
    "internal.stored, ''",
    "internal.rows, internal.diff internal.parsed",
    "internal.documents, internal.pairing internal.parsed",
    "internal.jsonpatch, internal.pairing internal.parsed internal.documents",
    "internal.nodemaps, internal.pairing internal.parsed internal.diff",
    "convert, change internal.stored internal.pairing internal.diff internal.parsed internal.rows internal.documents internal.jsonpatch internal.nodemaps",
    "render, ''",
    "json, change internal.stored history convert internal.diff internal.history",
    "store, change internal.stored history internal.diff internal.history",
    "swing, change internal.diff"
  })
  void enginesKnowNoFaces(String name, String allowed) {
    assertThat(uses("dev.coppice." + name))
        .isNotEmpty()
        .isSubsetOf(
            Stream.of(("internal internal.children  " + allowed).split(" ", -1))
                .map(each -> each.isEmpty() ? "dev.coppice" : "dev.coppice." + each)
                .toList());
  }

  @Test
  void packagesDependOneWay() {
    assertThat(uses("dev.coppice.internal")).isEmpty();
    assertThat(uses("dev.coppice.internal.children")).containsOnly("dev.coppice.internal");
    assertThat(uses("dev.coppice.internal.glob"))
        .containsOnly("dev.coppice.internal", "dev.coppice.internal.children");
    assertThat(uses("dev.coppice"))
        .containsOnly(
            "dev.coppice.internal", "dev.coppice.internal.children", "dev.coppice.internal.glob");
    slices().matching("dev.(**)").should().beFreeOfCycles().check(PublicApi.CLASSES);
  }

  private static List<String> uses(String name) {
    return PublicApi.CLASSES.getPackage(name).getClasses().stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(dependency -> dependency.getTargetClass().getPackageName())
        .filter(used -> used.startsWith("dev.coppice") && !used.equals(name))
        .distinct()
        .toList();
  }

  /** Others may use its annotations, which need not be there at run time. */
  @Test
  void onlyTheJsonPackageUsesJackson() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.coppice.json")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "tools.jackson..", "com.fasterxml.jackson.core..", "com.fasterxml.jackson.databind..")
        .check(PublicApi.CLASSES);
  }

  @ParameterizedTest
  @CsvSource({"store, java.sql.. javax.sql..", "swing, java.awt.. javax.swing.."})
  void onePackageUsesEachOptionalPartOfTheJdk(String name, String parts) {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.coppice." + name)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(parts.split(" ", -1))
        .check(PublicApi.CLASSES);
  }

  /** So nothing can depend on the order in which classes are initialised. */
  @Test
  void noStaticFieldIsMutable() {
    fields().that().areStatic().should().beFinal().check(PublicApi.CLASSES);
    fields()
        .that()
        .areStatic()
        .should()
        .notHaveRawType(
            resideInAPackage("java.util.concurrent..").or(assignableTo(ThreadLocal.class)))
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
                + "|.*\\.(Children|Flat|Chunk|HashedArray|Branch|Indexed|Directory|BulkIndex|Links|Collisions|.*Base|Totals(\\$.*)?)")
        .and()
        .doNotHaveFullName("dev.coppice.Zipper.path")
        .and()
        // A Swing model is no value.
        .areNotDeclaredIn(SnapshotTreeModel.class)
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
