package dev.coppice;

import static java.util.Objects.requireNonNull;

import java.io.Serial;

/**
 * Thrown when an edit or an input is refused. It says what was wrong and at which path. Trees are
 * immutable, so a refused edit has changed nothing.
 *
 * <pre>{@code
 * Tree<String, Integer> home = Tree.node("home", Tree.of("docs", 0));
 * try {
 *   home = home.remove(KeyPath.of("docs", "cv"));
 * } catch (TreeException e) {
 *   System.out.println(e.getMessage()); // no child "cv" under docs
 * }
 * }</pre>
 */
public final class TreeException extends IllegalArgumentException {
  @Serial private static final long serialVersionUID = 1;

  /**
   * What was wrong. Test the reason, and not the message, to tell one refusal from another. Each
   * constant says what {@link TreeException#path()} names.
   *
   * <pre>{@code
   * Tree<String, Integer> home = Tree.node("home", Tree.of("docs", 0));
   * try {
   *   home = home.add(Tree.of("docs", 1));
   * } catch (TreeException e) {
   *   System.out.println(e.reason() == TreeException.Reason.DUPLICATE_KEY); // true
   * }
   * }</pre>
   */
  public enum Reason {
    /** No node is at the path, or a JSON Patch points at a member that is not there. */
    NO_SUCH_PATH,
    /** Two siblings would have one key, in which the path ends; or its node repeats an id. */
    DUPLICATE_KEY,
    /**
     * A position is out of range among the children of the node at the path, or a JSON Patch names
     * an item of that list by something that is no position.
     */
    BAD_INDEX,
    /** The root cannot be removed, unwrapped, moved or given a sibling. */
    ROOT,
    /** The node at the path would be its own ancestor. */
    CYCLE,
    /** The roots of a merge have different keys. */
    KEY_MISMATCH,
    /**
     * An edit at the path would give more than {@link Integer#MAX_VALUE} nodes, or the copies of a
     * JSON Patch would add more than its limit allows.
     */
    TOO_LARGE,
    /**
     * What a patch recorded at the path is not there, a {@code test} of a JSON Patch found another
     * value there, or a stored history was deleted.
     */
    STALE,
    /**
     * Text, rows or maps do not describe a tree, a path or a JSON Patch, or a tree does not fit a
     * form.
     */
    BAD_INPUT
  }

  /** What was wrong. */
  private final Reason reason;

  /** Where it was wrong. */
  private final KeyPath<?> path;

  /** Creates a refusal, as an importer or a validating edit of your own may. */
  public TreeException(Reason reason, KeyPath<?> path, String message) {
    super(requireNonNull(message, "message"));
    this.reason = requireNonNull(reason, "reason");
    this.path = requireNonNull(path, "path");
  }

  /** What was wrong. */
  public Reason reason() {
    return reason;
  }

  /** Where it was wrong, in full; the message may shorten it. The root's if there is no place. */
  public KeyPath<?> path() {
    return path;
  }
}
