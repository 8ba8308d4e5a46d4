package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.internal.DocumentBranches;
import dev.coppice.internal.Guarded;
import dev.coppice.internal.Text;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.ResolutionData.Choice;
import io.vavr.control.Option;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A place where the two sides of a {@link ThreeWay} merge made edits that cannot both be kept. It
 * says what kind of conflict it is, and holds the node as each version has it.
 *
 * <pre>{@code
 * KeyPath<String> tea = KeyPath.of("tea");
 * Tree<String, Integer> base = Tree.node("list", Tree.of("tea", 1));
 * Conflict<String, Integer> conflict =
 *     ThreeWay.merge(base, base.setValue(tea, 2), base.setValue(tea, 3)).getLeft().get(0);
 *
 * System.out.println(conflict.kind() + " at " + conflict.path()); // VALUE at tea
 * System.out.println(conflict.ours() + " or " + conflict.theirs()); // Some(tea=2) or Some(tea=3)
 * }</pre>
 *
 * <p>A conflict is an immutable value, and its accessors are O(1).
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
@SuppressWarnings("exports") // The superclass only stops serializers.
public final class Conflict<K, V extends @Nullable Object> extends Guarded {
  /**
   * What the two sides did. Here one side edits a node that the other removes:
   *
   * <pre>{@code
   * KeyPath<String> tea = KeyPath.of("tea");
   * Tree<String, Integer> base = Tree.node("list", Tree.of("tea", 1));
   * var conflicts = ThreeWay.merge(base, base.setValue(tea, 2), base.remove(tea)).getLeft();
   * Conflict.Kind kind = conflicts.get(0).kind();
   * System.out.println(kind); // REMOVED_AND_CHANGED
   * }</pre>
   */
  public enum Kind {
    /** They gave one node different values. */
    VALUE,
    /** They added, moved or renamed different subtrees to one path. */
    BOTH_ADDED,
    /**
     * One removed a subtree in which the other changed or, with ids, moved something. The conflict
     * is at the topmost removed node that the other side still has.
     */
    REMOVED_AND_CHANGED,
    /**
     * They moved or renamed a node differently, or moved nodes below each other. Without ids, also:
     * one moved or renamed a subtree that the other changed or removed. If the sides disagree about
     * a {@linkplain Matching new root}, the conflict is at the root, and holds the three whole
     * trees.
     */
    MOVE,
    /** They reordered one node's children in ways that do not combine. */
    ORDER,
    /** They gave the root different keys. */
    ROOT_KEY
  }

  /**
   * How to settle a conflict. Give {@link ThreeWay} a <em>resolver</em>, a function that returns a
   * resolution for each conflict, and the merge returns the tree itself. Any resolution may be used
   * for any kind of conflict.
   *
   * <pre>{@code
   * KeyPath<String> tea = KeyPath.of("tea");
   * Tree<String, Integer> base = Tree.node("list", Tree.of("tea", 1));
   * Tree<String, Integer> ours = base.setValue(tea, 2);
   * Tree<String, Integer> theirs = base.setValue(tea, 3);
   * System.out.println(ThreeWay.merge(base, ours, theirs, c -> Conflict.Resolution.theirs()));
   * // list(tea=3)
   * }</pre>
   *
   * <p>A resolution is an immutable value, so you can compare and log what a resolver returns.
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   */
  public static final class Resolution<K, V extends @Nullable Object> {
    final ResolutionData<K, V> data;

    private Resolution(ResolutionData<K, V> data) {
      this.data = data;
    }

    /**
     * Keeps what our side did. For {@code VALUE}, {@code ORDER} and {@code ROOT_KEY} it settles
     * only that matter, and edits below are still merged; with ids, that holds for {@code MOVE}
     * too. But for a {@code MOVE} over the whole trees, it takes our whole tree.
     */
    public static <K, V extends @Nullable Object> Resolution<K, V> ours() {
      return new Resolution<>(ResolutionData.<K, V>of(Choice.OURS));
    }

    /** Keeps what their side did, as {@link #ours} does for ours. */
    public static <K, V extends @Nullable Object> Resolution<K, V> theirs() {
      return new Resolution<>(ResolutionData.<K, V>of(Choice.THEIRS));
    }

    /**
     * Takes the changed side of a {@code REMOVED_AND_CHANGED}, and {@link #theirs} otherwise. It is
     * the resolver for an autosave, where nobody can be asked. Where the conflict is over a whole
     * list without ids, the list keeps the new items and the edits of both sides, unless a disputed
     * item was also moved. A node that was cut can thus come back, so let a paste give fresh ids,
     * or make it one {@code move}. O(1).
     *
     * <pre>{@code
     * KeyPath<String> tea = KeyPath.of("tea");
     * Tree<String, Integer> base = Tree.node("list", Tree.of("tea", 1));
     * Tree<String, Integer> merged = ThreeWay.merge(
     *     base, base.setValue(tea, 2), base.remove(tea), Conflict.Resolution::keepChanges);
     * System.out.println(merged); // list(tea=2)
     * }</pre>
     *
     * @since 2.0
     */
    public static <K, V extends @Nullable Object> Resolution<K, V> keepChanges(
        Conflict<K, V> conflict) {
      if (requireNonNull(conflict, "conflict").kind() == Kind.VALUE && isList(conflict.theirs())) {
        return new Resolution<>(ResolutionData.<K, V>keepingItems());
      }
      boolean theyRemoved =
          conflict.kind() == Kind.REMOVED_AND_CHANGED && conflict.theirs().isEmpty();
      return theyRemoved ? ours() : theirs();
    }

    private static boolean isList(Option<? extends Tree<?, ?>> node) {
      return node.exists(
          list -> DocumentBranches.isList(list.value()) || list.key() instanceof Ordinal);
    }

    /**
     * Keeps the node at the conflict's path, with this value. If a side removed or moved it, it has
     * the other side's edits; otherwise the rest is settled as by {@link #ours}. With ids, a node
     * whose old place is taken stays where a side has it, and the merge throws {@code
     * DUPLICATE_KEY} if the value has the id of another node.
     */
    public static <K, V extends @Nullable Object> Resolution<K, V> value(V value) {
      return new Resolution<>(ResolutionData.<K, V>value(value));
    }

    /**
     * Puts this subtree at the conflict's path, whatever the sides did at or below it. With another
     * key it also renames, and the merge throws {@code DUPLICATE_KEY} if a sibling has that key.
     * With ids, a move that is not disputed holds, and a node that was moved in goes back unless
     * the subtree has its id. If it has an id that also stands elsewhere in the result, the merge
     * throws {@code DUPLICATE_KEY} with both paths.
     */
    public static <K, V extends @Nullable Object> Resolution<K, V> replace(Tree<K, V> subtree) {
      return new Resolution<>(ResolutionData.replace(requireNonNull(subtree, "subtree")));
    }

    /**
     * Keeps what their side did, with their node under this key; for {@code BOTH_ADDED}, beside
     * ours. The merge throws {@code DUPLICATE_KEY} if a sibling has that key or, where keys are
     * ids, if any other node has. There, one key that both sides added is one node, which this does
     * not make two.
     *
     * @since 1.1
     */
    public static <K, V extends @Nullable Object> Resolution<K, V> rename(K key) {
      return new Resolution<>(ResolutionData.<K, V>rename(requireNonNull(key, "key")));
    }

    /** Leaves the node out. At the root the merge throws {@code ROOT}. */
    public static <K, V extends @Nullable Object> Resolution<K, V> remove() {
      return new Resolution<>(ResolutionData.<K, V>of(Choice.REMOVE));
    }

    /**
     * Whether {@code other} is a resolution of the same kind, with an equal value, subtree or key.
     *
     * @since 1.3
     */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Resolution<?, ?> resolution && data.equals(resolution.data);
    }

    /**
     * A hash of the kind, and of the value, subtree or key.
     *
     * @since 1.3
     */
    @Override
    public int hashCode() {
      return data.hashCode();
    }

    /**
     * The call that makes this resolution, such as {@code ours()} or {@code rename("b")}. It is one
     * line for people, so a long value or subtree is cut short.
     *
     * @since 1.3
     */
    @Override
    public String toString() {
      if (data.keepsItems()) {
        return "keepChanges(a list)";
      }
      return switch (data.choice()) {
        case OURS -> "ours()";
        case THEIRS -> data.key() == null ? "theirs()" : "rename(" + Text.quote(data.key()) + ")";
        case VALUE -> "value(" + Text.quote(data.value().get()) + ")";
        case REPLACE -> "replace(" + Changes.brief(requireNonNull(data.subtree())) + ")";
        case REMOVE -> "remove()";
      };
    }
  }

  // Transient, so that a serializer meets only the guard, and reports its advice.
  private final transient Kind kind;
  private final transient Version<K, V> base;
  private final transient Version<K, V> ours;
  private final transient Version<K, V> theirs;

  /** The JSON form calls this too, by reflection. */
  Conflict(ConflictData<K, V> data) {
    kind = Kind.valueOf(data.kind().name());
    base = data.base();
    ours = side(data.ours());
    theirs = side(data.theirs());
  }

  /** A node that is not there has no path of its own to show, compare or store. */
  private Version<K, V> side(Version<K, V> version) {
    return version.node().isDefined() ? version : new Version<>(base.path(), version.node());
  }

  /** What the two sides did. */
  public Kind kind() {
    return kind;
  }

  /** The node's path in the base, or, if both sides added it, the path that they gave it. */
  public KeyPath<K> path() {
    return base.path();
  }

  /** The node in the base; none if both sides added it. */
  public Option<Tree<K, V>> base() {
    return base.node();
  }

  /** The node on our side, wherever we moved it; none if we removed it. */
  public Option<Tree<K, V>> ours() {
    return ours.node();
  }

  /** The node on their side, wherever they moved it; none if they removed it. */
  public Option<Tree<K, V>> theirs() {
    return theirs.node();
  }

  /**
   * The path of {@link #ours} in our tree; none if we removed it.
   *
   * @since 1.1
   */
  public Option<KeyPath<K>> oursPath() {
    return ours.node().map(node -> ours.path());
  }

  /**
   * The path of {@link #theirs} in their tree; none if they removed it.
   *
   * @since 1.1
   */
  public Option<KeyPath<K>> theirsPath() {
    return theirs.node().map(node -> theirs.path());
  }

  /** Whether {@code other} is a conflict of this kind over equal nodes at equal places. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Conflict<?, ?> conflict
        && kind == conflict.kind
        && base.equals(conflict.base)
        && ours.equals(conflict.ours)
        && theirs.equals(conflict.theirs);
  }

  /** A hash of the kind and the path. */
  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), path());
  }

  /** One short line for people, which also says where a side moved the node. */
  @Override
  public String toString() {
    return "%s at %s: base %s; ours %s; theirs %s"
            .formatted(kind, Changes.name(path()), describe(base), describe(ours), describe(theirs))
        + HiddenDifferences.among(base(), ours(), theirs());
  }

  private String describe(Version<K, V> version) {
    return version.node().map(Changes::brief).getOrElse("none")
        + (version.path().equals(path()) ? "" : " at " + Changes.name(version.path()));
  }
}
