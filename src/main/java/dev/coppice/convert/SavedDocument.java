package dev.coppice.convert;

import static dev.coppice.convert.ListIds.isList;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Relabelling;
import dev.coppice.internal.diff.SavedForm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets a rebase see a document as the data that it saves to, in which items have no keys.
 *
 * <p>Invariant: in each list that the outside change touched, an item has one label through all
 * versions, and at each node that it touched, all versions have one kind. So a rebase by path does
 * the right thing on the labelled trees. All other subtrees pass through as the user has them.
 *
 * <p>For example, the user made {@code [a, x]} of {@code [a]}, and the outside change puts {@code
 * y} in front. The old present's keys serve as its labels.
 *
 * <pre>
 *                 keys              labels
 * old present     0=a, 1=x          0=a, 1=x
 * new present     0=y, 1=a, 2=x     +0=y, 0=a, 1=x     see {@link OutsideEdit}
 * own version     0=a               0=a                see {@link OwnPart}
 * rebased         0=y, 1=a          +0=y, 0=a          see {@link RestoredPart}
 * </pre>
 */
record SavedDocument(ListIds ids) implements SavedForm<String, @Nullable Object> {
  @Override
  public boolean savesTheSame(
      Tree<String, @Nullable Object> one, Tree<String, @Nullable Object> other) {
    return InOrder.<@Nullable Object>allMatch(one, other, SavedDocument::isWrittenAlike);
  }

  private static boolean isWrittenAlike(
      Tree<String, @Nullable Object> one, Tree<String, @Nullable Object> other) {
    if (one.value() == Kind.MAP && other.value() == Kind.MAP) {
      return UnsharedChildren.of(one, other).earlier().stream()
          .map(Tree::key)
          .allMatch(key -> one.indexOf(key) == other.indexOf(key));
    }
    return isList(one.value())
        ? isList(other.value())
        : Objects.deepEquals(one.value(), other.value());
  }

  @Override
  public Relabelling<String, @Nullable Object> relabelling(
      Tree<String, @Nullable Object> oldPresent,
      Tree<String, @Nullable Object> newPresent,
      MatchingData matching) {
    OutsideEdit root = new OutsideEdit(oldPresent, newPresent, ids, matching);
    Tree<String, @Nullable Object> labelled = Descent.run(root.compare()).withKey(newPresent.key());
    OwnPart own = new OwnPart(root);
    return new FromRoot(own, new RestoredPart(own), root.labelledBefore, labelled, matching);
  }

  private record FromRoot(
      OwnPart own,
      RestoredPart restored,
      Tree<String, @Nullable Object> oldPresent,
      Tree<String, @Nullable Object> newPresent,
      MatchingData matching)
      implements Relabelling<String, @Nullable Object> {
    @Override
    public Tree<String, @Nullable Object> label(Tree<String, @Nullable Object> version) {
      return Descent.run(own.label(version, true)).withKey(version.key());
    }

    @Override
    public Tree<String, @Nullable Object> restore(Tree<String, @Nullable Object> rebased) {
      return Descent.run(restored.restore(rebased, true)).withKey(rebased.key());
    }
  }
}
