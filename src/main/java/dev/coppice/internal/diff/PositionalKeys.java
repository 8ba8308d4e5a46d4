package dev.coppice.internal.diff;

import static dev.coppice.internal.DocumentBranches.isBranch;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.Text;
import dev.coppice.internal.pairing.Unkeyed;
import java.util.List;
import java.util.Map;

/**
 * Refuses a merge or a rebase that would take positions for identities, and so put an edit on the
 * wrong node. A converter's tree has such keys, which only its own matching looks past.
 */
public final class PositionalKeys {
  /** The entry in which a node of {@code NodeMaps} holds a key that was made up. */
  public static final String MADE_UP_KEY = "coppice.key";

  private PositionalKeys() {}

  /** Refuses the root of a version, if the matching does not suit it. */
  public static void checkRoot(Tree<?, ?> root, MatchingData matching) {
    if (isDocument(root) && !looksPastKeys(matching)) {
      throw isADocument(KeyPath.root());
    }
    checkKeysCanBeIds(root, matching);
  }

  static void checkKeysCanBeIds(Tree<?, ?> root, MatchingData matching) {
    if (Unkeyed.isRoot(root) && matching.ids() == MatchingData.KEYS) {
      throw refusal(
          KeyPath.root(),
          "has an Ordinal for its key, which is no id",
          "leave the matching out, or use Matching.byId");
    }
  }

  private static boolean isDocument(Tree<?, ?> node) {
    return isBranch(node.value());
  }

  private static TreeException isADocument(KeyPath<?> path) {
    return refusal(
        path,
        "is a document, whose lists are keyed by position",
        "merge, commit or rebase it with documents.matching()");
  }

  /** Whether {@link #check} might refuse a node whose children changed only at these positions. */
  public static boolean areSuspect(
      Tree<?, ?> before, Tree<?, ?> after, int[] changes, MatchingData matching) {
    if (looksPastKeys(matching)) {
      return false;
    }
    for (int position : changes) {
      if (hasMadeUpKey(after.childAt(position))) {
        return true;
      }
    }
    return isDocument(before) || isDocument(after) || holdsOrdinals(before);
  }

  /** Checks a node that two parties changed, given what one of them did to it. */
  public static void check(Delta<?, ?> change, MatchingData matching) {
    if (looksPastKeys(matching)) {
      return;
    }
    if (isDocument(change.before) || isDocument(change.after)) {
      throw isADocument(change.path());
    } else if (holdsOrdinals(change.before) || holdsOrdinals(change.after)) {
      throw refusal(
          change.path(),
          "has Ordinals for its children's keys, and the root has none",
          "give the root an Ordinal too");
    }
    if (matching.ids() == null
        && (anyIsMadeUp(change.removed)
            || anyIsMadeUp(change.added)
            || SmallLists.any(change.below, child -> hasMadeUpKey(child.after)))) {
      throw refusal(
          change.path(),
          "has namesakes, which are numbered by position",
          "merge, commit or rebase it with nodeMaps.matching(idField)");
    }
  }

  private static boolean looksPastKeys(MatchingData matching) {
    return matching.form() != null || matching.planner() != null;
  }

  private static boolean holdsOrdinals(Tree<?, ?> node) {
    return !node.isLeaf() && node.childAt(0).key() instanceof Ordinal;
  }

  private static boolean anyIsMadeUp(List<? extends UnmatchedChild<?, ?>> children) {
    return SmallLists.any(children, child -> hasMadeUpKey(child.subtree));
  }

  /** It does not call {@code get}, since any user's map comes here, and a sorted one may throw. */
  private static boolean hasMadeUpKey(Tree<?, ?> node) {
    return node.key() instanceof String key
        && key.indexOf('#') >= 0
        && node.value() instanceof Map<?, ?> fields
        && fields.entrySet().stream().anyMatch(Map.entry(MADE_UP_KEY, key)::equals);
  }

  private static TreeException refusal(KeyPath<?> path, String fault, String cure) {
    String message = "%s %s; %s".formatted(Text.path(path.keys()), fault, cure);
    return new TreeException(TreeException.Reason.BAD_INPUT, path, message);
  }
}
