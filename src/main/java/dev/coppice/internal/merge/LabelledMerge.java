package dev.coppice.internal.merge;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.diff.MergeLabels;
import dev.coppice.internal.merge.ConflictData.Version;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a merge on labelled trees, and keeps the labels from the user. Conflicts and refusals get
 * the real nodes and paths, which are found by position, and resolutions get labels.
 */
public record LabelledMerge<K, V extends @Nullable Object>(
    Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs, MergeLabels<K, V> labels) {

  /** The result of {@code merge}, which merges the labelled trees with the resolver it is given. */
  public Tree<K, V> run(
      Resolver<K, V> resolver, Function<Resolver<Object, V>, Tree<Object, V>> merge) {
    try {
      return labels.restore(merge.apply(conflict -> ask(resolver, conflict)));
    } catch (TreeException refusal) {
      List<Object> keys = List.copyOf(refusal.path().keys());
      if (keys.isEmpty() || !keys.stream().allMatch(labels::isLabel)) {
        throw refusal;
      }
      KeyPath<K> path = realPath(KeyPath.ofAll(keys));
      TreeException real =
          new TreeException(refusal.reason(), path, String.valueOf(refusal.getMessage()));
      real.setStackTrace(refusal.getStackTrace());
      throw real;
    }
  }

  private ResolutionData<Object, V> ask(Resolver<K, V> resolver, ConflictData<Object, V> conflict) {
    ConflictData<K, V> real =
        new ConflictData<>(
            conflict.kind(),
            realVersion(conflict.base(), labels.base(), base),
            realVersion(conflict.ours(), labels.ours(), ours),
            realVersion(conflict.theirs(), labels.theirs(), theirs));
    ResolutionData<K, V> resolution = resolver.resolve(real);
    List<Object> shown =
        Stream.of(conflict.base(), conflict.ours(), conflict.theirs())
            .flatMap(version -> version.node().toJavaStream())
            .map(Tree::key)
            .toList();
    Tree<K, V> subtree = resolution.subtree();
    K key = resolution.key();
    if (subtree != null) {
      return ResolutionData.replace(labels.labelSubtree(subtree, shown));
    } else if (key != null) {
      Tree<K, V> node = real.theirs().node().orElse(real.ours().node()).get();
      Tree<K, V> renamed = node.withoutChildren().withKey(key);
      return ResolutionData.<Object, V>rename(labels.labelSubtree(renamed, shown).key());
    } else if (resolution.value().isDefined()) {
      return ResolutionData.<Object, V>value(labels.labelValue(resolution.value().get()));
    }
    return ResolutionData.<Object, V>of(resolution.choice());
  }

  private Version<K, V> realVersion(
      Version<Object, V> version, Tree<Object, V> labelled, Tree<K, V> real) {
    return version.node().isDefined()
        ? follow(version.path(), labelled, real)
        : new Version<>(realPath(version.path()), Option.none());
  }

  /** A path that need not be in any one tree, such as the place that two nodes contest. */
  private KeyPath<K> realPath(KeyPath<Object> path) {
    return Stream.of(
            follow(path, labels.ours(), ours),
            follow(path, labels.theirs(), theirs),
            follow(path, labels.base(), base))
        .reduce((first, next) -> first.node().isEmpty() && next.node().isDefined() ? next : first)
        .orElseThrow()
        .path();
  }

  /** The real node at a path of labels, if the tree has one, and its real path. */
  private Version<K, V> follow(KeyPath<Object> path, Tree<Object, V> labelled, Tree<K, V> real) {
    List<K> keys = new ArrayList<>();
    Tree<Object, V> image = labelled;
    Tree<K, V> node = real;
    boolean isFound = true;
    for (Object label : path.keys()) {
      int index = isFound ? image.indexOf(label) : -1;
      if (index < 0) {
        isFound = false;
        keys.add(labels.plainKey(label));
      } else {
        image = image.childAt(index);
        node = node.childAt(index);
        keys.add(node.key());
      }
    }
    return new Version<>(KeyPath.ofAll(keys), Option.when(isFound, node));
  }
}
