package dev.coppice.internal.diff;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import dev.coppice.Zipper;
import dev.coppice.internal.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the ids of one tree's nodes, and words refusals. Paths are searched for only to refuse. */
public record IdReader<K, V extends @Nullable Object>(Tree<K, V> tree, MatchingData.Ids ids) {

  /** The id of one of the tree's nodes, or null. */
  @SuppressWarnings("ReferenceEquality") // It is this very node whose path is wanted.
  public @Nullable Object idOf(Tree<K, V> node) {
    try {
      return ids.of(node);
    } catch (RuntimeException e) {
      throw failed(tree.walk().select(each -> each == node).first().get().path(), e);
    }
  }

  /**
   * The root's id, or null. A root often has a value of its own kind, which the id function need
   * not understand, so a failure here means that it has no id.
   */
  public @Nullable Object rootId() {
    try {
      return ids.of(tree);
    } catch (RuntimeException notAnItem) {
      return null;
    }
  }

  /** For a node of any tree. If the id function fails, that is left for {@link #idOf} to report. */
  boolean mayHaveId(Tree<K, V> node) {
    try {
      return ids.of(node) != null;
    } catch (RuntimeException reportedLater) {
      return true;
    }
  }

  /** The id of a node that is in no tree yet, but is meant for this path. */
  public static @Nullable Object idAt(MatchingData.Ids ids, KeyPath<?> path, Tree<?, ?> node) {
    try {
      return ids.of(node);
    } catch (RuntimeException e) {
      throw failed(path, e);
    }
  }

  public static TreeException failed(KeyPath<?> path, RuntimeException cause) {
    String message = "the id function failed at " + Text.path(path.keys()) + ": " + cause;
    TreeException refusal = new TreeException(Reason.BAD_INPUT, path, message);
    refusal.initCause(cause);
    return refusal;
  }

  /** Refuses a merged value that would make a node another one. */
  public static void checkSameId(
      MatchingData.@Nullable Ids ids, KeyPath<?> path, Tree<?, ?> node, Tree<?, ?> merged) {
    if (ids == null || path.isRoot()) {
      return;
    }
    Object id = idAt(ids, path, node);
    Object mergedId = idAt(ids, path, merged);
    if (!Objects.equals(id, mergedId)) {
      String message =
          "the merged value at %s has the id %s, not %s"
              .formatted(Text.path(path.keys()), Text.quote(mergedId), Text.quote(id));
      throw new TreeException(Reason.BAD_INPUT, path, message);
    }
  }

  /** Throws if two nodes below the root have this id. */
  public void refuseIfRepeated(Object id) {
    List<Zipper<K, V>> found =
        tree.walk().withoutRoot().select(node -> id.equals(idOf(node))).zippers().limit(2).toList();
    if (found.size() == 2) {
      throw repeated(id, found.get(0).path(), found.get(1).path());
    }
  }

  /** Refuses an id that was seen twice. If it is not found twice, the id function is erratic. */
  public TreeException repeated(Object id) {
    refuseIfRepeated(id);
    String message =
        "the id " + Text.quote(id) + " was seen twice, but the id function does not give it again";
    return new TreeException(Reason.BAD_INPUT, KeyPath.root(), message);
  }

  /** Throws if any two nodes have one id, of which the root may be one. */
  public void refuseAnyRepeat() {
    Map<Object, Zipper<K, V>> seen = new HashMap<>();
    for (Zipper<K, V> at : tree.walk().zippers().toList()) {
      Object id = at.isRoot() ? rootId() : idOf(at.focus());
      Zipper<K, V> first = id == null ? null : seen.putIfAbsent(id, at);
      if (id != null && first != null) {
        throw repeated(id, first.path(), at.path());
      }
    }
  }

  public static TreeException repeated(Object id, KeyPath<?> first, KeyPath<?> second) {
    String places = "at " + Text.path(first.keys()) + " and at " + Text.path(second.keys());
    String message = "the id " + Text.quote(id) + " is both " + places;
    return new TreeException(Reason.DUPLICATE_KEY, second, message);
  }
}
