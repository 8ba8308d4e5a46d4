package dev.coppice.testing;

import static dev.coppice.testing.TreeEdit.Verb.INSERT;
import static dev.coppice.testing.TreeEdit.Verb.MOVE;
import static dev.coppice.testing.TreeEdit.Verb.REMOVE;
import static dev.coppice.testing.TreeEdit.Verb.RENAME;
import static dev.coppice.testing.TreeEdit.Verb.REORDER;
import static dev.coppice.testing.TreeEdit.Verb.SET;
import static dev.coppice.testing.TreeEdit.Verb.UNWRAP;
import static dev.coppice.testing.Trees.ROOT;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Arbitraries for trees with ids, but for the root. With few names, loops and clashes of keys are
 * common.
 */
public final class ItemTrees {
  private static final List<TreeEdit.Verb> VERBS =
      List.of(SET, REMOVE, INSERT, INSERT, RENAME, RENAME, MOVE, MOVE, MOVE, REORDER, SET, UNWRAP);

  /** The first of three ids that both sides may add. */
  private static final int SHARED_ID = 901;

  private ItemTrees() {}

  /** Two to six nodes with three names. */
  public static Cases<Tree<String, Item>> tiny() {
    return of("r", 3, 1, 5, true);
  }

  /** As {@link #tiny}, but a third of the nodes have no id. */
  public static Cases<Tree<String, Item>> tinyWithSomeIds() {
    return of("r", 3, 1, 5, false);
  }

  /** The counts are of the nodes below the root. Names are letters, from "a" on. */
  public static Cases<Tree<String, Item>> of(
      String rootKey, int names, int fewestNodes, int mostNodes, boolean allHaveIds) {
    Naming naming = new Naming(names, allHaveIds);
    Arbitrary<Shoot> shoots =
        Combinators.combine(Picks.any(), Picks.below(names), Picks.any()).as(Shoot::new);
    return new Cases<>(
        Picks.lists(shoots, fewestNodes, mostNodes).map(list -> grow(rootKey, naming, list)),
        TreeEdit.in(naming));
  }

  /** The same tree with contents alone. */
  public static Tree<String, Item> withoutIds(Tree<String, Item> tree) {
    return tree.mapValues(item -> item == null ? null : new Item(null, item.content()));
  }

  /** Counts in pre-order, so all nodes are equally likely. */
  public static KeyPath<String> path(Tree<String, ?> tree, int pick) {
    KeyPath<String> path = ROOT;
    Tree<String, ?> node = tree;
    int toPass = pick % tree.size();
    while (toPass > 0) {
      toPass--;
      int index = 0;
      while (toPass >= node.childAt(index).size()) {
        toPass -= node.childAt(index++).size();
      }
      node = node.childAt(index);
      path = path.child(node.key());
    }
    return path;
  }

  private record Shoot(int parent, int key, int value) {}

  private static Tree<String, Item> grow(String rootKey, Naming naming, List<Shoot> shoots) {
    Tree<String, Item> tree = Tree.of(rootKey, null);
    for (Shoot shoot : shoots) {
      int id = tree.size();
      String key = naming.key(shoot.key, id);
      KeyPath<String> parent = path(tree, shoot.parent);
      // At the latest, a leaf has the key free.
      for (int next = 1; tree.contains(parent.child(key)); next++) {
        parent = path(tree, shoot.parent + next);
      }
      tree = tree.add(parent, Tree.of(key, naming.item(id, shoot.value)));
    }
    return tree;
  }

  private record Naming(int names, boolean allHaveIds) implements TreeStyle<Item> {
    @Override
    public List<TreeEdit.Verb> verbs() {
      return VERBS;
    }

    @Override
    public KeyPath<String> node(Tree<String, Item> tree, int pick) {
      return path(tree, pick);
    }

    @Override
    public String key(int pick, int number) {
      return Character.toString('a' + pick % names);
    }

    Item item(int id, int pick) {
      int content = pick % 2;
      int sixth = pick / 2 % 6;
      if (allHaveIds || sixth < 4) {
        return new Item(id, content);
      }
      return sixth == 4 ? null : new Item(null, content);
    }

    @Override
    public Item newValue(Tree<String, Item> tree, int pick, int number) {
      int sixth = pick / 12 % 6;
      int shared = SHARED_ID + sixth - 3;
      int id = sixth >= 3 && !hasId(tree, shared) ? shared : number;
      // One script may be applied twice.
      while (hasId(tree, id)) {
        id++;
      }
      return item(id, pick);
    }

    private static boolean hasId(Tree<String, Item> tree, Integer id) {
      return tree.walk().select(node -> id.equals(Item.idOf(node))).first().isDefined();
    }

    /** Never the old value, since in a tiny tree every other kind of edit may be refused. */
    @Override
    public Item changedValue(Item old, int pick, int number) {
      Integer id = old == null ? null : old.id();
      Item picked = new Item(id, pick % 3);
      return picked.equals(old) ? new Item(id, (pick + 1) % 3) : picked;
    }
  }
}
