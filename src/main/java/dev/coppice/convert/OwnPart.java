package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.Descent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Labels the user's versions of a node that the outside change touched, one after another.
 *
 * <p>A version may have another kind of node here, such as a scalar in place of a map. If the
 * outside change needs its node, the user's is blocked and the labelled node stays as it was.
 * Otherwise the user's node travels through the rebase <em>boxed</em>, as the only child of the
 * labelled one, where its keys cannot be mistaken for those of the other kind.
 */
final class OwnPart {
  final OutsideEdit outside;
  private final Map<String, OwnPart> below = new HashMap<>();

  /** The last version that had the right kind, and its image. */
  private Tree<String, @Nullable Object> version;

  private Tree<String, @Nullable Object> image;

  private enum State {
    LABELLED,
    /** It is an item, and the user's may be another one. It stays until the two are equal again. */
    IN_DOUBT,
    BOXED,
    /** It was blocked when the user's version lacked it, so it has none of the user's children. */
    EMPTY
  }

  private State state = State.LABELLED;

  OwnPart(OutsideEdit outside) {
    this.outside = outside;
    if (outside.before == null) {
      version = outside.after.withoutChildren();
      image = version;
    } else {
      version = outside.before;
      image = outside.labelledBefore;
    }
  }

  /** Gives the image of the next version. {@code wasThere} says whether the last had this node. */
  Descent<Tree<String, @Nullable Object>> label(
      Tree<String, @Nullable Object> next, boolean wasThere) {
    if (state == State.IN_DOUBT && !new ContentEquality(outside.matching).same(version, next)) {
      return Gathering.done(image);
    } else if (!OutsideEdit.haveOneKind(next, outside.after)) {
      return Gathering.done(imageOfOtherKind(next, wasThere));
    }
    boolean hadChildren = wasThere && (state == State.LABELLED || state == State.IN_DOUBT);
    state = State.LABELLED;
    if (!(next.value() instanceof Kind)) {
      if (outside.before != null) {
        image = next;
      }
      return Gathering.done(image);
    }
    // Children that come back were absent meanwhile, even if they are the very same instances.
    MirroredEdit edit =
        hadChildren
            ? MirroredEdit.ofChanges(version, next, image)
            : MirroredEdit.ofAllChildren(version, next, image);
    LabelledEdit step =
        next.value() == Kind.MAP
            ? LabelledEdit.ofMap(edit)
            : outside.itemLabels().ofOwnStep(edit, this::noteDoubt);
    return new Gathering<>(
        step.labels().size(),
        i -> labelChild(step.labels().get(i), step.edit().come.get(i), hadChildren),
        (List<Tree<String, @Nullable Object>> images) -> finishLabelling(next, step, images));
  }

  /** The outside change's edit of an item must not be carried to what may be another item. */
  private void noteDoubt(String label) {
    OwnPart item = below(label);
    if (item != null && item.state == State.LABELLED && item.outside.changesData()) {
      item.state = State.IN_DOUBT;
    }
  }

  private Tree<String, @Nullable Object> imageOfOtherKind(
      Tree<String, @Nullable Object> next, boolean wasThere) {
    if (!outside.isNeeded) {
      state = State.BOXED;
      return image.withChildren(List.of(next.withKey(boxKey())));
    }
    if (!wasThere) {
      state = State.EMPTY;
    }
    return state == State.EMPTY ? image.withoutChildren() : image;
  }

  /** A label that the outside change has not removed, and that the last image lacks. */
  private String boxKey() {
    String key = "box";
    while (outside.labelledBefore.child(key).isDefined() || image.child(key).isDefined()) {
      key += "+";
    }
    return key;
  }

  private Descent<Tree<String, @Nullable Object>> labelChild(
      String label, Tree<String, @Nullable Object> child, boolean hadChildren) {
    OwnPart part = below(label);
    if (part == null) {
      return Gathering.done(child);
    }
    return part.label(child, hadChildren && image.child(label).isDefined());
  }

  private Tree<String, @Nullable Object> finishLabelling(
      Tree<String, @Nullable Object> next,
      LabelledEdit step,
      List<Tree<String, @Nullable Object>> images) {
    version = next;
    image = step.apply(images);
    return image;
  }

  /** Null for a child that the outside change left alone or removed. */
  @Nullable OwnPart below(String label) {
    OutsideEdit edit = outside.below(label);
    return edit == null ? null : below.computeIfAbsent(label, unused -> new OwnPart(edit));
  }

  boolean isBoxed() {
    return state == State.BOXED;
  }

  /** Whether the user's version has this node, given that it has the parent. */
  boolean isIn(OwnPart parent, String label) {
    return state != State.EMPTY && parent.image.child(label).isDefined();
  }
}
