package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.CYCLE;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MapsTest {
  private static Map<Object, Object> map(Object... keysAndValues) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  @Test
  void aPathMayComeAfterThoseBelowIt() {
    Map<KeyPath<String>, Integer> entries = new LinkedHashMap<>();
    entries.put(path("a/b/c"), 1);
    entries.put(path("z"), null);
    entries.put(path("a"), 5);
    assertEquals(tree("r=0(a=5(b=0(c=1)), z)"), PathMaps.toTree("r", entries, 0));
    assertThat(PathMaps.fromTree(tree("r=1(b(x=2), a)")))
        .hasToString("{=1, b=null, b/x=2, a=null}");
  }

  @Test
  void equalKeysOfAnIdentityMapAreNotDropped() {
    IdentityHashMap<KeyPath<String>, Integer> twice = new IdentityHashMap<>();
    twice.put(path("a"), 1);
    twice.put(path("a"), 2);
    refused(DUPLICATE_KEY, "a", () -> PathMaps.toTree("r", twice, 0));
    refused(DUPLICATE_KEY, "a", () -> NestedMaps.toTree("r", twice, Object.class));
  }

  @Test
  void nestedMapsRoundTripInOrder() {
    Map<Object, Object> shared = map("x", 1);
    Map<Object, Object> nested =
        map("b", shared, "a", shared, "list", List.of(shared), "empty", map(), "none", null);
    Tree<String, Object> tree = NestedMaps.toTree("r", nested, String.class);
    assertThat(tree).hasToString("r(b(x=1), a(x=1), list=[{x=1}], empty={}, none)");
    assertEquals(nested.toString(), NestedMaps.fromTree(tree).toString());
    assertEquals(map("x", 2), NestedMaps.fromTree(tree.put(path("empty/x"), 2, null)).get("empty"));
    assertEquals(Tree.node("r"), NestedMaps.toTree("r", Map.of(), String.class));
    assertEquals(Map.of(), NestedMaps.fromTree(Tree.node("r")));
  }

  @Test
  void aValueKeyHoldsABranchsOwnValue() {
    Tree<String, Integer> tree = tree("r=1(a=2(x=3), b(y), c=4)");
    Map<String, Object> nested = NestedMaps.fromTree(tree, "_");
    assertThat(nested).hasToString("{_=1, a={_=2, x=3}, b={y=null}, c=4}");
    assertEquals(tree, NestedMaps.toTree("r", nested, String.class, "_"));
    assertEquals(
        tree("r=1"),
        NestedMaps.toTree("r", NestedMaps.fromTree(tree("r=1"), "_"), String.class, "_"));
  }

  @Test
  void whatWouldNotReadBackTheSameIsRefused() {
    assertEquals(
        "a is a branch with a value; give a valueKey to keep it",
        refused(BAD_INPUT, "a", () -> NestedMaps.fromTree(tree("r(a=1(x))"))));
    refused(BAD_INPUT, "", () -> NestedMaps.fromTree(tree("r=1")));
    refused(BAD_INPUT, "a/_", () -> NestedMaps.fromTree(tree("r(a(_))"), "_"));
    refused(BAD_INPUT, "a", () -> NestedMaps.fromTree(Tree.node("r", Tree.of("a", map("x", 1)))));
    refused(
        BAD_INPUT,
        "a",
        () -> NestedMaps.toTree("r", map("a", map("_", map("x", 1))), String.class, "_"));
    assertEquals(
        "a has the key 1 of type java.lang.Integer, not java.lang.String",
        refused(BAD_INPUT, "a", () -> NestedMaps.toTree("r", map("a", map(1, 1)), String.class)));
    refused(BAD_INPUT, "", () -> NestedMaps.toTree("r", map(null, 1), String.class));
  }

  @Test
  void aMapThatContainsItselfIsACycle() {
    Map<Object, Object> outer = map();
    outer.put("a", map("b", outer));
    refused(CYCLE, "a/b", () -> NestedMaps.toTree("r", outer, String.class));
  }
}
