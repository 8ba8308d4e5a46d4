package dev.coppice.internal.identity;

import static java.util.Objects.requireNonNullElse;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Gathering;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.pairing.SavedForm;
import dev.coppice.internal.pairing.Turnover;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns the images that an engine made back into real trees. It compares each open node with an
 * image whose real node it knows, and repeats the difference on that. So it costs the change, and
 * the lists that need new keys.
 */
final class Restorer<K, V extends @Nullable Object> {
  /** An image and the node that it stands for. Their children correspond by position. */
  private record Twins<K, V extends @Nullable Object>(
      Tree<Object, @Nullable Object> image, Tree<K, V> real) {}

  private final SavedForm<K, V> form;
  private final boolean isRebase;
  private final Map<Lineage<K, V>, Twins<K, V>> last = new HashMap<>();

  /** Each item as the last version had it, which is more than {@link #last} holds if it stayed. */
  private final Map<Lineage<K, V>, Tree<K, V>> shown = new HashMap<>();

  Restorer(SavedForm<K, V> form, boolean isRebase) {
    this.form = form;
    this.isRebase = isRebase;
  }

  /** In a rebase, {@code own} is the image of the user's version from which this one was made. */
  Tree<K, V> restore(Tree<Object, @Nullable Object> image, Tree<Object, @Nullable Object> own) {
    return Descent.run(restoreNode(image, own));
  }

  private Descent<Tree<K, V>> restoreNode(
      Tree<Object, @Nullable Object> given, @Nullable Tree<Object, @Nullable Object> own) {
    OpenNode<K, V> open = OpenNode.<K, V>in(given.value());
    if (open == null) {
      return Gathering.done(OpenNode.<K, V>realOf(given));
    }
    Lineage<K, V> lineage = open.lineage();
    Tree<Object, @Nullable Object> image =
        isRebase && lineage.changesKind ? ofOneKind(given, open) : given;
    V value = OpenNode.<V>valueIn(image.value());
    Twins<K, V> known = nearest(open, image);
    boolean keepsKind = form.kindOf(value).equals(form.kindOf(known.real.value()));
    if (!keepsKind) {
      known = new Twins<>(image.withoutChildren(), known.real.withoutChildren().withValue(value));
    }
    Tree<K, V> start = known.real;
    Turnover turnover = Turnover.<Object, @Nullable Object>between(known.image, image);
    List<Tree<Object, @Nullable Object>> come = turnover.comeIn(image);
    return new Gathering<>(
        come.size(),
        i ->
            restoreNode(come.get(i), own == null ? null : own.child(come.get(i).key()).getOrNull()),
        (List<Tree<K, V>> children) -> {
          boolean needsKeys = form.holdsItems(start) && !(keepsKind && turnover.isEmpty());
          Tree<K, V> node =
              needsKeys ? form.rekeyed(start, turnover, children) : turnover.apply(start, children);
          node = withNameAndValue(node, image, lineage);
          last.put(lineage, new Twins<>(image, node));
          return isRebase && lineage.isItem ? shownItem(lineage, node, own) : node;
        });
  }

  /** A merge starts from the base, so that the keys which either side left are renewed. */
  private Twins<K, V> nearest(OpenNode<K, V> open, Tree<Object, @Nullable Object> image) {
    Twins<K, V> source = new Twins<>(open.shape(), open.real());
    if (Children.ofView(image.children()) == Children.ofView(open.shape().children())) {
      return source;
    }
    Lineage<K, V> lineage = open.lineage();
    if (!isRebase && lineage.first != null && lineage.firstImage != null) {
      return new Twins<>(lineage.firstImage, lineage.first);
    }
    return last.getOrDefault(lineage, source);
  }

  private Tree<K, V> withNameAndValue(
      Tree<K, V> node, Tree<Object, @Nullable Object> image, Lineage<K, V> lineage) {
    K name = Label.<K>nameIn(image.key());
    V value = OpenNode.<V>valueIn(image.value());
    boolean hasName = Objects.equals(name, lineage.isItem ? form.nameOf(node) : node.key());
    return hasName && Objects.equals(value, form.valueOf(node))
        ? node
        : form.with(node, name, value);
  }

  /**
   * The user's version may have another kind of node than the outside change. Its kind is blocked
   * if the outside change set the kind, or needs a child. Either way, only the children of one kind
   * are kept.
   */
  private Tree<Object, @Nullable Object> ofOneKind(
      Tree<Object, @Nullable Object> image, OpenNode<K, V> open) {
    V led = form.valueOf(requireNonNullElse(open.lineage().led, open.real()));
    V value = childrenOfKind(image, led).isEmpty() ? open.value() : led;
    boolean isBlocked = !form.kindOf(value).equals(form.kindOf(open.value()));
    return image
        .withChildren(childrenOfKind(image, value))
        .withValue(isBlocked ? open.withValue(led) : open);
  }

  private List<Tree<Object, @Nullable Object>> childrenOfKind(
      Tree<Object, @Nullable Object> image, V value) {
    Object kind = form.kindOf(value);
    List<Tree<Object, @Nullable Object>> children = new ArrayList<>();
    for (Tree<Object, @Nullable Object> child : image.children()) {
      if (child.key() instanceof Label label
          && label.identity() instanceof Lineage<?, ?> lineage
          && lineage.parentKind.equals(kind)) {
        children.add(child);
      }
    }
    return children;
  }

  /** An item that the user's version lacks may stay, because the outside change edited it. */
  private Tree<K, V> shownItem(
      Lineage<K, V> lineage, Tree<K, V> node, @Nullable Tree<Object, @Nullable Object> own) {
    boolean isOwn =
        own != null
            && form.kindOf(OpenNode.<V>valueIn(own.value())).equals(form.kindOf(node.value()));
    Tree<K, V> whole = shown.containsKey(lineage) ? shown.get(lineage) : lineage.led;
    Tree<K, V> item =
        isOwn || whole == null || lineage.first == null ? node : form.staying(node, whole);
    shown.put(lineage, item);
    return item;
  }
}
