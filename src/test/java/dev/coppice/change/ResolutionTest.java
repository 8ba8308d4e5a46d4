package dev.coppice.change;

import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.testing.EqualsTester;
import dev.coppice.change.Conflict.Resolution;
import org.junit.jupiter.api.Test;

/** A resolution as a value. */
class ResolutionTest {
  @Test
  void resolutionsAreEqualIfTheirKindsAndArgumentsAre() {
    new EqualsTester()
        .addEqualityGroup(Resolution.ours(), Resolution.ours())
        .addEqualityGroup(Resolution.theirs(), Resolution.theirs())
        .addEqualityGroup(Resolution.remove(), Resolution.remove())
        .addEqualityGroup(Resolution.value("a"), Resolution.value("a"))
        .addEqualityGroup(Resolution.value("b"))
        .addEqualityGroup(Resolution.value(null), Resolution.value(null))
        .addEqualityGroup(Resolution.rename("a"), Resolution.rename("a"))
        .addEqualityGroup(Resolution.rename("b"))
        .addEqualityGroup(Resolution.replace(tree("a(x)")), Resolution.replace(tree("a(x)")))
        .addEqualityGroup(Resolution.replace(tree("a(y)")))
        .testEquals();
  }

  @Test
  void aResolutionPrintsAsTheCallThatMakesIt() {
    assertThat(Resolution.ours()).hasToString("ours()");
    assertThat(Resolution.theirs()).hasToString("theirs()");
    assertThat(Resolution.remove()).hasToString("remove()");
    assertThat(Resolution.value(1)).hasToString("value(1)");
    assertThat(Resolution.value(null)).hasToString("value(null)");
    assertThat(Resolution.rename("b")).hasToString("rename(\"b\")");
    assertThat(Resolution.replace(tree("a=1(x)"))).hasToString("replace(a=1(x))");
  }

  @Test
  void itsTextIsOneShortLine() {
    assertThat(Resolution.value("a\nb")).hasToString("value(\"a\\nb\")");
    assertThat(Resolution.replace(wide(1000)).toString()).hasSizeLessThan(100).endsWith("...)");
  }
}
