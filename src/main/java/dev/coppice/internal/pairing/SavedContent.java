package dev.coppice.internal.pairing;

import static dev.coppice.internal.pairing.Fingerprints.combine;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Gathering;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Compares and hashes subtrees by their data, which leaves out the keys of items, and that of the
 * subtree itself. What two subtrees share is skipped. It remembers results, so that asking at each
 * level on the way down costs no more than asking once.
 */
@SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
public final class SavedContent<K, V extends @Nullable Object> {
  final SavedForm<K, V> form;
  private final BiPredicate<@Nullable Object, @Nullable Object> sameValues;
  private final boolean ordersMembers;

  /** From the second subtree to the first, since a merge compares one base with two sides. */
  private final IdentityHashMap<Tree<K, V>, Tree<K, V>> knownToDiffer = new IdentityHashMap<>(4);

  private final IdentityHashMap<Tree<K, V>, Long> fingerprints = new IdentityHashMap<>(4);

  /** The order of items always counts, and that of members if {@code ordersMembers} is set. */
  public SavedContent(
      SavedForm<K, V> form,
      BiPredicate<@Nullable Object, @Nullable Object> sameValues,
      boolean ordersMembers) {
    this.form = form;
    this.sameValues = sameValues;
    this.ordersMembers = ordersMembers;
  }

  public boolean same(Tree<K, V> one, Tree<K, V> other) {
    return one == other
        || (mayBeSame(one, other) && (one.isLeaf() || Descent.run(new Comparison(one, other))));
  }

  /** Whether the nodes have the same name and value. */
  public boolean sameNode(Tree<K, V> one, Tree<K, V> other) {
    return Objects.equals(form.nameOf(one), form.nameOf(other))
        && sameValues.test(form.valueOf(one), form.valueOf(other));
  }

  private boolean mayBeSame(Tree<K, V> one, Tree<K, V> other) {
    return one.size() == other.size()
        && one.childCount() == other.childCount()
        && sameNode(one, other)
        && (one.isLeaf() || knownToDiffer.get(other) != one);
  }

  /** Compares the children of two nodes that may be the same, up to the first difference. */
  private final class Comparison implements Descent<Boolean> {
    private final Tree<K, V> one;
    private final Tree<K, V> other;
    private final boolean holdsItems;
    private final Cursor<Tree<K, V>> children;
    private final Cursor<Tree<K, V>> partners;
    private boolean isSame = true;

    Comparison(Tree<K, V> one, Tree<K, V> other) {
      this.one = one;
      this.other = other;
      holdsItems = form.holdsItems(one);
      Children<Tree<K, V>> own = Children.ofView(one.children());
      Children<Tree<K, V>> others = Children.ofView(other.children());
      Gap changed = Gap.around(own, others);
      children = changed.before(own);
      partners = changed.before(others); // The two are equally wide.
    }

    @Override
    public @Nullable Comparison next() {
      while (isSame && children.hasNext()) {
        Tree<K, V> child = children.next();
        Tree<K, V> partner = partners.next();
        if (child != partner && !holdsItems && !child.key().equals(partner.key())) {
          partner = ordersMembers ? null : other.child(child.key()).getOrNull();
        }
        if (partner == null) {
          isSame = false;
        } else if (child != partner) {
          isSame = mayBeSame(child, partner);
          if (isSame && !child.isLeaf()) {
            return new Comparison(child, partner);
          }
        }
      }
      return null;
    }

    @Override
    public void accept(Boolean childIsSame) {
      isSame = childIsSame;
    }

    @Override
    public Boolean finish() {
      if (!isSame) {
        knownToDiffer.put(other, one);
      }
      return isSame;
    }
  }

  /** An object that is equal for subtrees that are the same. It reads one only when it must. */
  public Object of(Tree<K, V> subtree) {
    return new Content(subtree);
  }

  private final class Content {
    private final Tree<K, V> subtree;

    Content(Tree<K, V> subtree) {
      this.subtree = subtree;
    }

    @Override
    @SuppressWarnings("unchecked") // Only the contents of one tree's versions meet.
    public boolean equals(@Nullable Object other) {
      return other instanceof SavedContent<?, ?>.Content content
          && same(subtree, (Tree<K, V>) content.subtree);
    }

    @Override
    public int hashCode() {
      return Long.hashCode(
          subtree.isLeaf() ? fingerprintOfNode(subtree) : Descent.run(fingerprint(subtree)));
    }
  }

  long fingerprintOfNode(Tree<K, V> node) {
    return combine(
        Fingerprints.of(form.nameOf(node)), Fingerprints.of(form.canonical(form.valueOf(node))));
  }

  private Descent<Long> fingerprint(Tree<K, V> node) {
    Long known = node.isLeaf() ? Long.valueOf(fingerprintOfNode(node)) : fingerprints.get(node);
    if (known != null) {
      return Gathering.done(known);
    }
    return new Gathering<>(
        node.childCount(),
        i -> fingerprint(node.childAt(i)),
        children -> {
          long sum = fingerprintOfNode(node);
          for (int i = 0; i < children.size(); i++) {
            sum +=
                combine(
                    form.holdsItems(node) ? i : Fingerprints.of(node.childAt(i).key()),
                    children.get(i));
          }
          fingerprints.put(node, sum);
          return sum;
        });
  }
}
