package dev.coppice.testing;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.Zipper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Seeded trees and edits. */
public final class RandomTrees {
  private final Random random;
  private final boolean unique;
  private int serial;

  /** With few keys and values, subtrees often look alike; with unique ones they never do. */
  public RandomTrees(long seed, boolean unique) {
    this.random = new Random(seed);
    this.unique = unique;
  }

  public Random random() {
    return random;
  }

  private String key() {
    return "k" + (unique ? ++serial : random.nextInt(random.nextBoolean() ? 6 : 300));
  }

  private Integer value() {
    if (unique) {
      return ++serial;
    }
    return random.nextInt(3) == 0 ? null : Integer.valueOf(random.nextInt(3));
  }

  /** Mostly small; now and then with a node that is wide enough for every form of container. */
  public Tree<String, Integer> tree() {
    Tree<String, Integer> tree = Tree.of("r", value());
    boolean wide = random.nextInt(6) == 0;
    for (int left = random.nextInt(wide ? 400 : 25); left > 0; left--) {
      KeyPath<String> parent = wide && random.nextInt(8) > 0 ? KeyPath.root() : path(tree);
      tree = tree.put(parent.child(key()), value(), null);
    }
    return tree;
  }

  public KeyPath<String> path(Tree<String, Integer> tree) {
    Zipper<String, Integer> at = tree.zipper();
    while (!at.focus().isLeaf() && random.nextInt(4) > 0) {
      at = at.childAt(random.nextInt(at.focus().childCount())).get();
    }
    return at.path();
  }

  public Tree<String, Integer> edits(Tree<String, Integer> tree, int count) {
    Tree<String, Integer> edited = tree;
    for (int i = 0; i < count; i++) {
      edited = edit(edited);
    }
    return edited;
  }

  /** One edit that the tree accepts. */
  public Tree<String, Integer> edit(Tree<String, Integer> tree) {
    while (true) {
      try {
        return attempt(tree, path(tree));
      } catch (TreeException refused) {
        // Another is drawn.
      }
    }
  }

  private Tree<String, Integer> attempt(Tree<String, Integer> tree, KeyPath<String> path) {
    return switch (random.nextInt(10)) {
      case 0, 1 -> tree.setValue(path, value());
      case 2 -> tree.insert(path, position(tree, path), Tree.of(key(), value()));
      case 3 -> tree.add(path, Tree.of(key(), value(), Tree.of(key(), value())));
      case 4 -> tree.remove(path);
      case 5 -> tree.rename(path, key());
      case 6, 7 -> moveTo(tree, path, path(tree));
      case 8 -> moveTo(tree, path, path.parent().getOrElse(path));
      default -> random.nextBoolean() ? tree.unwrap(path) : tree.update(path, this::shuffled);
    };
  }

  private Tree<String, Integer> moveTo(
      Tree<String, Integer> tree, KeyPath<String> path, KeyPath<String> parent) {
    return tree.move(path, parent, position(tree, parent));
  }

  private int position(Tree<String, Integer> tree, KeyPath<String> parent) {
    return random.nextInt(tree.get(parent).childCount() + 1);
  }

  public Tree<String, Integer> shuffled(Tree<String, Integer> node) {
    List<Tree<String, Integer>> children = new ArrayList<>(node.children());
    Collections.shuffle(children, random);
    return node.withChildren(children);
  }

  /** An equal tree that shares nothing. */
  public static <K, V> Tree<K, V> copy(Tree<K, V> tree) {
    return Tree.unfold(tree, Tree::key, Tree::value, Tree::children);
  }
}
