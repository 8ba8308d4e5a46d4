package dev.coppice.internal.identity;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Gathering;
import dev.coppice.internal.pairing.SavedForm;
import dev.coppice.internal.pairing.Turnover;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the images of traced versions. Each is an edit of the one before, and shares with it. */
final class Images<K, V extends @Nullable Object> {
  private final SavedForm<K, V> form;

  private final Tree<Object, @Nullable Object> firstVersion;

  Images(SavedForm<K, V> form, Lineage<K, V> root) {
    this.form = form;
    firstVersion = Descent.run(makeFirst(root));
  }

  Tree<Object, @Nullable Object> ofFirstVersion() {
    return firstVersion;
  }

  private Descent<Tree<Object, @Nullable Object>> makeFirst(Lineage<K, V> lineage) {
    Tree<K, V> node = requireNonNull(lineage.first);
    if (!lineage.isOpen) {
      return Gathering.done(OpenNode.closed(node, keyOf(lineage, node)));
    }
    List<Integer> positions = new ArrayList<>();
    for (Lineage<K, V> child : lineage.firstChildren.values()) {
      if (child.isOpen || child.needsLabel()) {
        positions.add(node.indexOf(child.address));
      }
    }
    Collections.sort(positions);
    return new Gathering<>(
        positions.size(),
        i ->
            makeFirst(
                requireNonNull(lineage.firstChildren.get(node.childAt(positions.get(i)).key()))),
        (List<Tree<Object, @Nullable Object>> children) -> {
          Tree<Object, @Nullable Object> shape =
              new Turnover(positions, positions).apply(OpenNode.closed(node, node.key()), children);
          Tree<Object, @Nullable Object> image = open(lineage, node, shape, Map.of());
          lineage.firstImage = image;
          return image;
        });
  }

  List<Tree<Object, @Nullable Object>> ofSeries(List<List<Revision<K, V>>> series) {
    Map<Lineage<K, V>, Tree<Object, @Nullable Object>> last = new HashMap<>();
    List<Tree<Object, @Nullable Object>> images = new ArrayList<>();
    for (List<Revision<K, V>> version : series) {
      for (int i = version.size() - 1; i >= 0; i--) {
        last.put(version.get(i).lineage, make(version.get(i), last));
      }
      images.add(lastOf(version.get(0).lineage, last));
    }
    return images;
  }

  private Tree<Object, @Nullable Object> make(
      Revision<K, V> revision, Map<Lineage<K, V>, Tree<Object, @Nullable Object>> last) {
    Lineage<K, V> lineage = revision.lineage;
    Tree<K, V> node = revision.node;
    if (revision.turnover == null) {
      return OpenNode.closed(node, keyOf(lineage, node));
    }
    List<Tree<Object, @Nullable Object>> arrivals = new ArrayList<>();
    revision.arrivals.values().forEach(child -> arrivals.add(lastOf(child, last)));
    Map<Object, Integer> heirs = new HashMap<>();
    revision.heirs.forEach(
        (gone, position) -> heirs.put(keyOf(gone, requireNonNull(gone.first)), position));
    boolean isNew = lineage.first == null && !last.containsKey(lineage);
    Tree<Object, @Nullable Object> before =
        isNew ? OpenNode.closed(node.withoutChildren(), node.key()) : lastOf(lineage, last);
    return open(lineage, node, revision.turnover.apply(before, arrivals), heirs);
  }

  private Tree<Object, @Nullable Object> lastOf(
      Lineage<K, V> lineage, Map<Lineage<K, V>, Tree<Object, @Nullable Object>> last) {
    Tree<Object, @Nullable Object> image =
        last.containsKey(lineage) ? last.get(lineage) : lineage.firstImage;
    if (image != null) {
      return image;
    }
    Tree<K, V> node = requireNonNull(lineage.first);
    return OpenNode.closed(node, keyOf(lineage, node));
  }

  private Tree<Object, @Nullable Object> open(
      Lineage<K, V> lineage,
      Tree<K, V> node,
      Tree<Object, @Nullable Object> shape,
      Map<Object, Integer> heirs) {
    return shape
        .withKey(keyOf(lineage, node))
        .withValue(new OpenNode<>(form.valueOf(node), lineage, node, shape, heirs));
  }

  private Object keyOf(Lineage<K, V> lineage, Tree<K, V> node) {
    if (lineage.needsLabel()) {
      return new Label(lineage.isItem ? form.nameOf(node) : node.key(), lineage, node.key());
    }
    return lineage.isItem ? lineage.address : node.key();
  }
}
