package dev.coppice.testing;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.Zipper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Small seeded trees with ids and few names, so that loops and clashes of keys are common. */
public final class RandomItems {
  /** A node in the naive model. */
  public record Row(Object parent, String key, Item value) {}

  /** What identifies a node that has no id. */
  public record Anonymous(Object parent, String key) {}

  public final Random random;
  private final int names;
  private final int size;
  private final boolean allHaveIds;
  private final String rootKey;
  private int serial;

  /** An outline has 200 nodes and many names. */
  public RandomItems(long seed, boolean outline) {
    random = new Random(seed);
    names = outline ? 26 : 2 + random.nextInt(random.nextBoolean() ? 3 : 20);
    size = outline ? 200 : 2 + random.nextInt(random.nextInt(8) == 0 ? 60 : 10);
    allHaveIds = random.nextBoolean();
    rootKey = random.nextBoolean() ? "r" : "a";
  }

  /** Trees of two to six nodes with three names, in which every node but the root has an id. */
  public static RandomItems tiny(long seed) {
    return tiny(seed, true);
  }

  public static RandomItems tiny(long seed, boolean allHaveIds) {
    return new RandomItems(new Random(seed * 0x9E3779B97F4A7C15L), allHaveIds);
  }

  private RandomItems(Random random, boolean allHaveIds) {
    this.random = random;
    names = 3;
    size = 1 + random.nextInt(5);
    this.allHaveIds = allHaveIds;
    rootKey = "r";
  }

  /** From each node's identity to its row. It fails if an id is there twice. */
  public static Map<Object, Row> model(Tree<String, Item> tree) {
    Map<Object, Row> rows = new HashMap<>();
    for (Zipper<String, Item> at : tree.walk().withoutRoot().zippers().toList()) {
      if (rows.put(identity(at), new Row(identity(at.parent().get()), at.key(), at.value()))
          != null) {
        throw new AssertionError(identity(at) + " is twice in " + tree);
      }
    }
    return rows;
  }

  public static Object identity(Zipper<String, Item> at) {
    if (at.isRoot()) {
      return "root";
    }
    Integer id = Item.idOf(at.focus());
    return id != null ? id : new Anonymous(identity(at.parent().get()), at.key());
  }

  public Tree<String, Item> tree() {
    Tree<String, Item> tree = Tree.of(rootKey, null);
    for (int left = size; left > 0; left--) {
      tree = retried(tree, t -> t.add(path(t), Tree.of(key(), item(++serial))));
    }
    return tree;
  }

  public Tree<String, Item> edits(Tree<String, Item> tree, int most) {
    Tree<String, Item> edited = tree;
    for (int left = 1 + random.nextInt(most); left > 0; left--) {
      edited = retried(edited, this::edit);
    }
    return edited;
  }

  private Tree<String, Item> retried(
      Tree<String, Item> tree, UnaryOperator<Tree<String, Item>> edit) {
    while (true) {
      try {
        return edit.apply(tree);
      } catch (TreeException refused) {
        // Another is drawn.
      }
    }
  }

  private Tree<String, Item> edit(Tree<String, Item> tree) {
    KeyPath<String> path = path(tree);
    return switch (random.nextInt(12)) {
      case 0, 1 -> tree.setValue(path, new Item(Item.idOf(tree.get(path)), random.nextInt(3)));
      case 2, 3 -> tree.insert(path, position(tree, path), Tree.of(key(), item(newId(tree))));
      case 4 -> tree.remove(path);
      case 5 -> tree.unwrap(path);
      case 6, 7 -> path.isRoot() ? tree : tree.rename(path, key());
      case 8 -> move(tree, path, path.parent().getOrElse(path));
      default -> move(tree, path, path(tree));
    };
  }

  /** Now and then one that the other side may add too. */
  private int newId(Tree<String, Item> tree) {
    int shared = 1000 + random.nextInt(3);
    return random.nextBoolean() && !model(tree).containsKey(shared) ? shared : ++serial;
  }

  private Tree<String, Item> move(
      Tree<String, Item> tree, KeyPath<String> path, KeyPath<String> to) {
    return tree.move(path, to, position(tree, to));
  }

  private int position(Tree<String, Item> tree, KeyPath<String> parent) {
    return random.nextInt(tree.get(parent).childCount() + 1);
  }

  private KeyPath<String> path(Tree<String, Item> tree) {
    List<Zipper<String, Item>> all = tree.walk().zippers().toList();
    return all.get(random.nextInt(all.size())).path();
  }

  public String key() {
    return Character.toString('a' + random.nextInt(names));
  }

  private Item item(int id) {
    if (allHaveIds || random.nextInt(3) > 0) {
      return new Item(id, random.nextInt(2));
    }
    return random.nextBoolean() ? null : new Item(null, random.nextInt(2));
  }
}
