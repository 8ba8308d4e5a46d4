package dev.coppice.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.testing.Counted;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PathViewTest {
  private final Map<KeyPath<String>, Integer> view =
      PathMaps.fromTree(Tree.of("r", 0, Tree.node("b", Tree.of("x", 1)), Tree.of("a", 2)));

  @Test
  void itActsLikeAnUnmodifiableCopy() {
    Map<KeyPath<String>, Integer> copy = new LinkedHashMap<>(view);
    assertEquals("{=0, b=null, b/x=1, a=2}", view.toString());
    assertEquals(copy, view);
    assertEquals(view, copy);
    assertEquals(copy.hashCode(), view.hashCode());
    assertTrue(view.entrySet().containsAll(copy.entrySet()));
    assertFalse(view.entrySet().contains(Map.entry(KeyPath.of("a"), 3)));
    assertTrue(view.containsKey(KeyPath.of("b")));
    assertNull(view.get(KeyPath.of("c")));
    assertThrows(UnsupportedOperationException.class, () -> view.remove(KeyPath.of("c")));
  }

  @Test
  void itIsSerializable() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(view);
    }
    Object read = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertEquals(view.toString(), read.toString());
    assertEquals(view, read);
  }

  @Test
  void keysWithOneHashCodeAreNotComparedEachWithEach() {
    LongAdder looks = new LongAdder();
    List<Tree<Counted, Integer>> leaves =
        IntStream.range(0, 2_000).mapToObj(i -> Tree.of(new Counted(i, 0, looks), i)).toList();
    Tree<Counted, Integer> tree = Tree.ofAll(new Counted(-1, 0, looks), -1, leaves);
    looks.reset();
    Map<KeyPath<Counted>, Integer> values = PathMaps.fromTree(tree);
    values.forEach((path, value) -> assertEquals(value, values.get(path)));
    assertThat(looks.sum()).isLessThan(100 * 2_000);
  }
}
