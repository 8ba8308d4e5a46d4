package dev.coppice.internal.children;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchEditTest {
  private static Tree<Integer, Integer> node(int width) {
    return Tree.ofAll(-1, 0, IntStream.range(0, width).mapToObj(i -> Tree.of(i, 0)).toList());
  }

  @Test
  void anyNumberOfEditsAtAnyWidthIsLikeEditingAList() {
    Random random = new Random(1);
    for (int width : List.of(0, 1, 15, 16, 17, 100, 512, 513, 2_000)) {
      for (int edits : List.of(0, 1, 2, 10, 40, 700)) {
        Tree<Integer, Integer> node = node(width);
        List<Tree<Integer, Integer>> expected = new ArrayList<>(node.children());
        BatchEdit<Tree<Integer, Integer>> batch = new BatchEdit<>(Children.ofView(node.children()));
        for (int i = 0; i < edits; i++) {
          int index = random.nextInt(2 * width + 1);
          if (index < expected.size()) {
            expected.set(index, node(i % 3).withKey(index));
            batch.set(index, expected.get(index));
          } else {
            expected.add(Tree.of(expected.size(), i));
            batch.append(expected.get(expected.size() - 1));
          }
        }
        Tree<Integer, Integer> edited = node.withChildren(batch.toList());
        assertEquals(Tree.ofAll(-1, 0, expected), edited);
        expected.forEach(child -> assertEquals(child.key(), edited.indexOf(child.key())));
        assertEquals(node(width), node);
      }
    }
  }

  @Test
  void aResultThatIsTooLargeIsRefused() {
    Tree<Integer, Integer> half = Tree.of(0, 0);
    for (int i = 0; i < 29; i++) {
      half = Tree.of(0, 0, half, half.withKey(1));
    }
    for (int width : List.of(3, 100, 1_000)) {
      Tree<Integer, Integer> node = node(width);
      BatchEdit<Tree<Integer, Integer>> batch = new BatchEdit<>(Children.ofView(node.children()));
      batch.set(0, half);
      batch.set(1, half.withKey(1));
      assertThat(catchThrowableOfType(TreeException.class, () -> node.withChildren(batch.toList())))
          .extracting(TreeException::reason)
          .isEqualTo(TreeException.Reason.TOO_LARGE);
    }
  }
}
