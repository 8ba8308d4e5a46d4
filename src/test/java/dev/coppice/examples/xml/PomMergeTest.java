package dev.coppice.examples.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Change;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import io.vavr.collection.LinkedHashMap;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This project's own pom.xml has long lists of elements that look alike, and have no keys. */
class PomMergeTest {
  private static final Tree<Ordinal, Xml> INDENT = Tree.unkeyed(new Xml.Text("\n    "));
  private static final Tree<Ordinal, Xml> NEW_DEPENDENCY =
      Tree.unkeyed(
          element("dependency"),
          field("groupId", "org.example"),
          field("artifactId", "new"),
          field("scope", "test"));

  private final Tree<Ordinal, Xml> pom;
  private final List<KeyPath<Ordinal>> dependencies;

  PomMergeTest() throws IOException {
    pom = XmlReader.read(Path.of("pom.xml"));
    dependencies =
        pom.walk()
            .select(node -> XmlTour.isElement(node, "dependency"))
            .zippers()
            .map(Zipper::path)
            .toList();
  }

  private static Xml element(String name) {
    return new Xml.Element(name, LinkedHashMap.empty());
  }

  private static Tree<Ordinal, Xml> field(String name, String text) {
    return Tree.unkeyed(element(name), Tree.unkeyed(new Xml.Text(text)));
  }

  private static Tree<Ordinal, Xml> unfolded(Tree<Ordinal, Xml> tree) {
    return Tree.unfoldIndexed(tree, Tree::value, Tree::children);
  }

  private static Tree<Ordinal, Xml> insertBefore(
      Tree<Ordinal, Xml> tree, KeyPath<Ordinal> dependency, boolean indented) {
    KeyPath<Ordinal> parent = dependency.parent().get();
    int index = tree.zipper(dependency).index();
    return (indented ? tree.insert(parent, index, INDENT) : tree)
        .insert(parent, index, NEW_DEPENDENCY);
  }

  private static Tree<Ordinal, Xml> withClassifier(Tree<Ordinal, Xml> dependency) {
    return dependency.add(field("classifier", "tests"));
  }

  private static Tree<Ordinal, Xml> withAnotherArtifact(Tree<Ordinal, Xml> dependency) {
    return dependency.transform(
        node ->
            XmlTour.isElement(node, "artifactId")
                ? node.withChildren(field("artifactId", "other").children())
                : node);
  }

  @ParameterizedTest(name = "indented {0}, unfolded {1}, edit of the {2}")
  @CsvSource({"true,false,classifier", "true,true,classifier", "false,true,artifactId"})
  void anInsertionBeforeAnyDependencyMergesWithAnEditOfAny(
      boolean indented, boolean unfold, String field) {
    assertThat(dependencies).hasSizeGreaterThan(10);
    UnaryOperator<Tree<Ordinal, Xml>> edit =
        field.equals("classifier")
            ? PomMergeTest::withClassifier
            : PomMergeTest::withAnotherArtifact;
    UnaryOperator<Tree<Ordinal, Xml>> version = tree -> unfold ? unfolded(tree) : tree;
    List<Tree<Ordinal, Xml>> insertions =
        dependencies.stream().map(next -> insertBefore(pom, next, indented)).map(version).toList();
    for (KeyPath<Ordinal> target : dependencies) {
      Tree<Ordinal, Xml> theirs = version.apply(pom.update(target, edit));
      for (int i = 0; i < dependencies.size(); i++) {
        KeyPath<Ordinal> next = dependencies.get(i);
        assertEquals(
            Either.right(unfolded(insertBefore(theirs, next, indented))),
            ThreeWay.merge(pom, insertions.get(i), theirs).map(PomMergeTest::unfolded),
            "an insertion before " + next + " and an edit of " + target);
      }
    }
  }

  @ParameterizedTest(name = "indented {0}, unfolded {1}")
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void theDiffOfAnInsertionIsWhatWasAddedAndTheRenumbering(boolean indented, boolean unfold) {
    for (KeyPath<Ordinal> next : dependencies) {
      Tree<Ordinal, Xml> inserted = insertBefore(pom, next, indented);
      Tree<Ordinal, Xml> later = unfold ? unfolded(inserted) : inserted;
      Patch<Ordinal, Xml> patch = Patch.between(pom, later);
      int added = indented ? 2 : 1;
      int following = pom.get(next.parent().get()).childCount() - pom.zipper(next).index();

      assertEquals(later, patch.apply(pom));
      assertThat(patch.changes())
          .as("the diff of an insertion before %s", next)
          .filteredOn(change -> !(change instanceof Change.Renamed))
          .hasSize(added)
          .hasOnlyElementsOfType(Change.Added.class);
      // The new white space may be taken for the equal one before it, which is then renumbered too.
      assertThat(patch.changes())
          .hasSizeLessThanOrEqualTo(added + (unfold ? following + added - 1 : 0));
    }
  }
}
