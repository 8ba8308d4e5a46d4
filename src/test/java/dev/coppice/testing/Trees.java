package dev.coppice.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Trees for tests, and assertions about them. */
public final class Trees {
  public static final KeyPath<String> ROOT = KeyPath.root();

  private static final Pattern TOKEN = Pattern.compile("[\\w-]+|[=()]");

  private Trees() {}

  /** Reads the form {@code r=1(a, b=2(c))}. */
  public static Tree<String, Integer> tree(String text) {
    return read(new ArrayList<>(TOKEN.matcher(text).results().map(MatchResult::group).toList()));
  }

  private static Tree<String, Integer> read(List<String> tokens) {
    String key = tokens.remove(0);
    Integer value = take(tokens, "=") ? Integer.valueOf(tokens.remove(0)) : null;
    List<Tree<String, Integer>> children = new ArrayList<>();
    if (take(tokens, "(")) {
      while (!take(tokens, ")")) {
        children.add(read(tokens));
      }
    }
    return Tree.ofAll(key, value, children);
  }

  private static boolean take(List<String> tokens, String token) {
    return !tokens.isEmpty() && tokens.get(0).equals(token) && tokens.remove(token);
  }

  public static KeyPath<String> path(String text) {
    return KeyPath.parse(text);
  }

  /** A root and so many nodes below it, each with the key "c" and its depth as its value. */
  public static Tree<String, Integer> chain(int depth) {
    Tree<String, Integer> tree = Tree.of("c", depth);
    for (int i = depth - 1; i >= 0; i--) {
      tree = Tree.of(i == 0 ? "r" : "c", i, tree);
    }
    return tree;
  }

  public static KeyPath<String> endOfChain(int depth) {
    return KeyPath.ofAll(Collections.nCopies(depth, "c"));
  }

  /** A root with the children k0=0, k1=1 and so on. */
  public static Tree<String, Integer> wide(int width) {
    return Tree.ofAll(
        "r", 0, IntStream.range(0, width).mapToObj(i -> Tree.of("k" + i, i)).toList());
  }

  /** Children are k0, k1 and so on; all values differ, and no subtree is shared. */
  public static Tree<String, Integer> bushy(int fanOut, int height) {
    return bushy("r", 0, fanOut, height);
  }

  private static Tree<String, Integer> bushy(String key, int number, int fanOut, int height) {
    List<Tree<String, Integer>> children = new ArrayList<>();
    for (int i = 0; height > 0 && i < fanOut; i++) {
      children.add(bushy("k" + i, number * fanOut + i + 1, fanOut, height - 1));
    }
    return Tree.ofAll(key, number, children);
  }

  /** One of 65,536 strings that have one hash code. */
  public static String colliding(int number) {
    StringBuilder text = new StringBuilder();
    for (int bit = 0; bit < 16; bit++) {
      text.append(((number >> bit) & 1) == 0 ? "Aa" : "BB");
    }
    return text.toString();
  }

  /** An equal tree that shares nothing. */
  public static <K, V> Tree<K, V> copy(Tree<K, V> tree) {
    return Tree.unfold(tree, Tree::key, Tree::value, Tree::children);
  }

  /** How many nodes of {@code tree} are not instances from {@code old}. */
  public static long unshared(Tree<?, ?> old, Tree<?, ?> tree) {
    Set<Object> instances = Collections.newSetFromMap(new IdentityHashMap<>());
    old.walk().forEach(instances::add);
    return tree.walk().select(node -> !instances.contains(node)).stream().count();
  }

  /** Asserts the reason and the path's text, and gives the message. */
  public static String refused(TreeException.Reason reason, String path, Supplier<?> edit) {
    TreeException refusal = assertThrows(TreeException.class, edit::get);
    assertThat(refusal.reason()).isEqualTo(reason);
    assertThat(refusal.path()).hasToString(path);
    return refusal.getMessage();
  }
}
