package dev.coppice.testing;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.List;

/** What picks mean in one family of trees. Each {@code number} is given out once in a case. */
interface TreeStyle<V> {
  /** The common kinds are listed more than once. */
  List<TreeEdit.Verb> verbs();

  KeyPath<String> node(Tree<String, V> tree, int pick);

  String key(int pick, int number);

  V newValue(Tree<String, V> tree, int pick, int number);

  V changedValue(V old, int pick, int number);
}
