package dev.coppice;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaFieldAccess.AccessType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The classes of a merge by id share their nodes, but only one may change each part of a node. */
class OneWriterTest {
  private static final String PACKAGE = "dev.coppice.internal.merge.byid";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages(PACKAGE);

  @ParameterizedTest
  @CsvSource({
    "MergeNode, MergeNode",
    "MergeNode$Trace, DiffJoin",
    "MergeNode$Place, Placement",
    "MergeNode$Content, IdMerge"
  })
  void eachPartHasOneWriter(String partName, String writer) {
    JavaClass part = CLASSES.get(PACKAGE + "." + partName);
    List<JavaFieldAccess> writes =
        part.getFields().stream()
            .flatMap(field -> field.getAccessesToSelf().stream())
            .filter(access -> access.getAccessType() == AccessType.SET)
            .filter(
                access ->
                    !(access.getOrigin().isConstructor() && access.getOriginOwner().equals(part)))
            .toList();
    assertThat(writes)
        .isNotEmpty()
        .allMatch(access -> access.getOriginOwner().getSimpleName().equals(writer));
  }
}
