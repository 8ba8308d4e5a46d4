package dev.coppice.internal.identity;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.Resolver;
import dev.coppice.internal.pairing.SavedForm;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a merge on images, and keeps them from the user. Conflicts and refusals get the real nodes
 * and paths, which are found by position, and resolutions become images.
 */
public final class ImageMerge<K, V extends @Nullable Object> {
  /** The ordinary merge. */
  public interface Engine {
    Tree<Object, @Nullable Object> merge(
        Tree<Object, @Nullable Object> base,
        Tree<Object, @Nullable Object> ours,
        Tree<Object, @Nullable Object> theirs,
        MatchingData matching,
        Resolver<Object, @Nullable Object> resolver);
  }

  /** A version and its image. */
  private record Side<K, V extends @Nullable Object>(
      Tree<K, V> real, Tree<Object, @Nullable Object> image) {
    /** The real node at a path of the image, if there is one, and its real path. */
    Version<K, V> follow(KeyPath<Object> path) {
      List<K> keys = new ArrayList<>();
      Tree<Object, @Nullable Object> at = image;
      Tree<K, V> node = real;
      boolean isFound = true;
      for (Object key : path.keys()) {
        int index = isFound ? at.indexOf(key) : -1;
        isFound = index >= 0;
        if (isFound) {
          at = at.childAt(index);
          node = node.childAt(index);
        }
        keys.add(isFound ? node.key() : Label.<K>addressIn(key));
      }
      return new Version<>(KeyPath.ofAll(keys), Option.when(isFound, node));
    }
  }

  private final Identities<K, V> identities;
  private final SavedForm<K, V> form;
  private final Side<K, V> base;
  private final Side<K, V> ours;
  private final Side<K, V> theirs;

  public ImageMerge(
      Tree<K, V> base,
      Tree<K, V> ours,
      Tree<K, V> theirs,
      SavedForm<K, V> form,
      MatchingData matching) {
    this.form = form;
    Identities<K, V> given = new Identities<>(base, form, matching);
    List<Tree<Object, @Nullable Object>> images =
        given.checkingIds(() -> given.imagesForMerge(ours, theirs));
    identities = given;
    this.base = new Side<>(base, images.get(0));
    this.ours = new Side<>(ours, images.get(1));
    this.theirs = new Side<>(theirs, images.get(2));
  }

  public Tree<K, V> run(Engine engine, Resolver<K, V> resolver) {
    Tree<Object, @Nullable Object> merged =
        identities.checkingIds(() -> mergeImages(engine, resolver));
    return new Restorer<>(form, /* isRebase= */ false).restore(merged, merged);
  }

  @SuppressWarnings("NullAway") // It drops the nullness of a lambda's type arguments.
  private Tree<Object, @Nullable Object> mergeImages(Engine engine, Resolver<K, V> resolver) {
    try {
      return engine.merge(
          base.image,
          ours.image,
          theirs.image,
          identities.imageMatching(),
          conflict -> ask(resolver, conflict));
    } catch (TreeException refusal) {
      List<Object> keys = List.copyOf(refusal.path().keys());
      if (keys.stream().noneMatch(Label.class::isInstance)) {
        throw refusal;
      }
      TreeException real =
          new TreeException(
              refusal.reason(),
              realPath(KeyPath.ofAll(keys)),
              String.valueOf(refusal.getMessage()));
      real.setStackTrace(refusal.getStackTrace());
      throw real;
    }
  }

  private ResolutionData<Object, @Nullable Object> ask(
      Resolver<K, V> resolver, ConflictData<Object, @Nullable Object> conflict) {
    ConflictData<K, V> real =
        new ConflictData<>(
            conflict.kind(),
            realVersion(conflict.base(), base),
            realVersion(conflict.ours(), ours),
            realVersion(conflict.theirs(), theirs));
    ResolutionData<K, V> resolution = resolver.resolve(real);
    List<Tree<Object, @Nullable Object>> shown = new ArrayList<>();
    List.of(conflict.base(), conflict.ours(), conflict.theirs())
        .forEach(version -> version.node().forEach(shown::add));
    Tree<K, V> subtree = resolution.subtree();
    K key = resolution.key();
    if (subtree != null) {
      return ResolutionData.<Object, @Nullable Object>replace(
          imageOf(subtree, real.base().path(), shown));
    } else if (key != null) {
      Tree<K, V> renamed = real.theirs().node().orElse(real.ours().node()).get().withKey(key);
      boolean isBesideOurs = conflict.kind() == ConflictData.Kind.BOTH_ADDED;
      return ResolutionData.<Object, @Nullable Object>rename(
          imageOf(renamed, real.base().path(), isBesideOurs ? List.of() : shown).key());
    } else if (resolution.value().isDefined()) {
      OpenNode<K, V> open = OpenNode.<K, V>in(shown.get(0).value());
      V value = resolution.value().get();
      return ResolutionData.<Object, @Nullable Object>value(
          open == null ? value : open.withValue(form.valueOf(open.real().withValue(value))));
    }
    if (resolution.keepsItems()) {
      return ResolutionData.<Object, @Nullable Object>keepingItems();
    }
    return ResolutionData.<Object, @Nullable Object>of(resolution.choice());
  }

  /** A resolution's subtree. An item takes the key of the first shown node that has its name. */
  private Tree<Object, @Nullable Object> imageOf(
      Tree<K, V> subtree, KeyPath<K> path, List<Tree<Object, @Nullable Object>> shown) {
    boolean isItem =
        path.isRoot()
            ? identities.root.isItem
            : Stream.of(base, ours, theirs)
                .flatMap(side -> side.real.find(path.parent().get()).toJavaStream())
                .findFirst()
                .map(form::holdsItems)
                .orElse(identities.root.isItem);
    Object key = subtree.key();
    if (isItem) {
      K name = form.nameOf(subtree);
      key =
          shown.stream()
              .filter(node -> Objects.equals(name, form.nameOf(OpenNode.<K, V>realOf(node))))
              .map(Tree::key)
              .findFirst()
              .orElse(Label.fresh(name, key));
    }
    Tree<Object, @Nullable Object> shape = OpenNode.closed(subtree, key);
    Lineage<K, V> lineage =
        new Lineage<>(null, null, isItem, identities.root.parentKind, subtree.key());
    return shape.withValue(
        new OpenNode<>(form.valueOf(subtree), lineage, subtree, shape, Map.of()));
  }

  private Version<K, V> realVersion(Version<Object, @Nullable Object> version, Side<K, V> side) {
    return version.node().isDefined()
        ? side.follow(version.path())
        : new Version<>(realPath(version.path()), Option.none());
  }

  /** A path that need not be in any one tree, such as the place that two nodes contest. */
  private KeyPath<K> realPath(KeyPath<Object> path) {
    List<Version<K, V>> found = List.of(ours.follow(path), theirs.follow(path), base.follow(path));
    return found.stream()
        .filter(each -> each.node().isDefined())
        .findFirst()
        .orElse(found.get(0))
        .path();
  }
}
