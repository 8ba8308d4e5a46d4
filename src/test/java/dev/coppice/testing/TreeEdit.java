package dev.coppice.testing;

import static dev.coppice.testing.Trees.ROOT;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import java.util.Arrays;
import java.util.Locale;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** An edit of a tree, as picks. If it is refused or idle, the next larger picks are tried. */
record TreeEdit<V>(
    TreeStyle<V> style, int verb, int node, int target, int position, int key, int value)
    implements Edit<Tree<String, V>> {
  enum Verb {
    SET,
    INSERT,
    ADD_BRANCH,
    REMOVE,
    UNWRAP,
    RENAME,
    RENAME_ROOT,
    REORDER,
    MOVE,
    SHUFFLE
  }

  static <V> Arbitrary<Edit<Tree<String, V>>> in(TreeStyle<V> style) {
    Arbitrary<Integer> any = Picks.any();
    return Combinators.combine(Picks.below(style.verbs().size()), any, any, any, any, any)
        .as(
            (verb, node, target, position, key, value) ->
                new TreeEdit<>(style, verb, node, target, position, key, value));
  }

  @Override
  public Effect<Tree<String, V>> on(Tree<String, V> tree, int number) {
    try {
      Effect<Tree<String, V>> effect = attempt(tree, number);
      return effect.result().equals(tree) ? next().on(tree, number) : effect;
    } catch (TreeException refused) {
      return next().on(tree, number);
    }
  }

  /** This ends, because the value changes and the verbs come round to one that sets it. */
  private TreeEdit<V> next() {
    return new TreeEdit<>(style, verb + 1, node + 1, target + 1, position, key + 1, value + 1);
  }

  private Effect<Tree<String, V>> attempt(Tree<String, V> tree, int number) {
    KeyPath<String> at = style.node(tree, node);
    String name = style.key(key, number);
    return switch (Picks.from(style.verbs(), verb)) {
      case SET -> {
        V changed = style.changedValue(tree.get(at).value(), value, number);
        yield effect(tree.setValue(at, changed), "set %s to %s", at, changed);
      }
      case INSERT -> {
        Tree<String, V> leaf = Tree.of(name, style.newValue(tree, value, number));
        int index = index(tree, at);
        yield effect(tree.insert(at, index, leaf), "insert %s in %s at %s", leaf, at, index);
      }
      case ADD_BRANCH -> {
        Tree<String, V> leaf =
            Tree.of(style.key(target, number + 1), style.newValue(tree, position, number + 1));
        Tree<String, V> branch = Tree.of(name, style.newValue(tree, value, number), leaf);
        yield effect(tree.add(at, branch), "add %s to %s", branch, at);
      }
      case REMOVE -> at.isRoot() ? next().on(tree, number) : remove(tree, at);
      case UNWRAP -> at.isRoot() ? next().on(tree, number) : unwrap(tree, at);
      case RENAME -> at.isRoot() ? next().on(tree, number) : rename(tree, at, name);
      case RENAME_ROOT -> rename(tree, ROOT, name);
      case REORDER -> at.isRoot() ? next().on(tree, number) : move(tree, at, at.parent().get());
      case MOVE -> at.isRoot() ? next().on(tree, number) : move(tree, at, style.node(tree, target));
      case SHUFFLE ->
          effect(
              tree.update(at, old -> old.withChildren(Picks.shuffled(old.children(), position))),
              "shuffle the children of %s",
              at);
    };
  }

  private Effect<Tree<String, V>> remove(Tree<String, V> tree, KeyPath<String> at) {
    return effect(tree.remove(at), "remove %s", at);
  }

  private Effect<Tree<String, V>> unwrap(Tree<String, V> tree, KeyPath<String> at) {
    return effect(tree.unwrap(at), "unwrap %s", at);
  }

  private Effect<Tree<String, V>> rename(Tree<String, V> tree, KeyPath<String> at, String name) {
    return effect(tree.rename(at, name), "rename %s to %s", at, name);
  }

  private Effect<Tree<String, V>> move(
      Tree<String, V> tree, KeyPath<String> at, KeyPath<String> parent) {
    int index = index(tree, parent);
    return effect(tree.move(at, parent, index), "move %s to %s at %s", at, parent, index);
  }

  private int index(Tree<String, V> tree, KeyPath<String> parent) {
    return position % (tree.get(parent).childCount() + 1);
  }

  private static <T> Effect<T> effect(T result, String words, Object... parts) {
    return new Effect<>(
        result, () -> words.formatted(Arrays.stream(parts).map(TreeEdit::shown).toArray()));
  }

  private static Object shown(Object part) {
    return ROOT.equals(part) ? "the root" : part;
  }

  @Override
  public String toString() {
    return "%s(node %d, target %d, position %d, key %d, value %d)"
        .formatted(
            Picks.from(style.verbs(), verb).name().toLowerCase(Locale.ROOT),
            node,
            target,
            position,
            key,
            value);
  }
}
