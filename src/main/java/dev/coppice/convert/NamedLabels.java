package dev.coppice.convert;

import static dev.coppice.convert.NodeMaps.NUMBERED_KEY;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergeLabels;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fits {@link NamesakeLabels} to a merge, for which a new name is a rename and no edit of the
 * value.
 *
 * <p>Invariant: a node's key is its name together with its label, and its value is the one that it
 * would be loaded with if it had no namesake. So {@code A#2{title: A, id: 1, coppice.key: A#2}} and
 * {@code A{id: 1}} both become {@code (A, id:1){id: 1}}. A node with children always has the
 * children entry.
 */
final class NamedLabels implements MergeLabels<String, Map<String, @Nullable Object>> {
  /** The label is empty where the name alone must be unique. Refusals print just the name. */
  private record Key(@Nullable String name, String label) {
    @Override
    public String toString() {
      return name == null ? "#" : name;
    }
  }

  private final SavedNodeMaps form;
  private final NamesakeLabels labels;
  private final Tree<Object, Map<String, @Nullable Object>> base;
  private final Tree<Object, Map<String, @Nullable Object>> ours;
  private final Tree<Object, Map<String, @Nullable Object>> theirs;

  /** Each subtree is converted once, in either direction, so that the trees go on sharing. */
  private final IdentityHashMap<
          Tree<String, Map<String, @Nullable Object>>, Tree<Object, Map<String, @Nullable Object>>>
      named = new IdentityHashMap<>();

  private final IdentityHashMap<
          Tree<Object, Map<String, @Nullable Object>>, Tree<String, Map<String, @Nullable Object>>>
      images = new IdentityHashMap<>();

  private int freshLabels;

  NamedLabels(
      SavedNodeMaps form,
      Diff<String, Map<String, @Nullable Object>> ourDiff,
      Diff<String, Map<String, @Nullable Object>> theirDiff,
      MatchingData matching) {
    this.form = form;
    labels =
        new NamesakeLabels(
            form, ourDiff.root.before, ourDiff.root.after, matching, /* guesses= */ false);
    boolean rootMoves = ourDiff.movesRootWith(theirDiff);
    base = root(labels.oldPresent(), rootMoves);
    ours = root(labels.newPresent(), rootMoves);
    theirs = root(labels.labelSide(theirDiff.root.after), rootMoves);
  }

  /** Roots that stay roots are one node, whatever their ids. */
  private Tree<Object, Map<String, @Nullable Object>> root(
      Tree<String, Map<String, @Nullable Object>> image, boolean rootMoves) {
    Tree<Object, Map<String, @Nullable Object>> root = Descent.run(withNamesInKeys(image));
    return rootMoves ? root : root.withKey(new Key(form.reader().name(image.value()), ""));
  }

  @Override
  public Tree<Object, Map<String, @Nullable Object>> base() {
    return base;
  }

  @Override
  public Tree<Object, Map<String, @Nullable Object>> ours() {
    return ours;
  }

  @Override
  public Tree<Object, Map<String, @Nullable Object>> theirs() {
    return theirs;
  }

  @Override
  public MatchingData matching() {
    return form.namesAreIds()
        ? labels.matching().identifiedBy(node -> ((Key) node.key()).name)
        : labels.matching();
  }

  private Descent<Tree<Object, Map<String, @Nullable Object>>> withNamesInKeys(
      Tree<String, Map<String, @Nullable Object>> image) {
    Tree<Object, Map<String, @Nullable Object>> known = named.get(image);
    if (known != null) {
      return Gathering.done(known);
    }
    return new Gathering<>(
        image.childCount(),
        i -> withNamesInKeys(image.childAt(i)),
        (List<Tree<Object, Map<String, @Nullable Object>>> children) -> {
          Key key = key(form.reader().name(image.value()), image.key());
          Tree<Object, Map<String, @Nullable Object>> node =
              Tree.<Object, Map<String, @Nullable Object>>of(key, loadedValue(image))
                  .withChildren(children);
          named.put(image, node);
          images.put(node, image);
          return node;
        });
  }

  private Key key(@Nullable String name, String label) {
    return new Key(name, form.needsLabels() || name == null ? label : "");
  }

  @SuppressWarnings("NullAway") // A null value is given back only where the user had one.
  private Map<String, @Nullable Object> loadedValue(
      Tree<String, Map<String, @Nullable Object>> image) {
    if (NamesakeLabels.NO_VALUE.equals(image.value().get(NUMBERED_KEY))) {
      return null;
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(image.value());
    boolean isRootOfAList = fields.equals(Map.of(form.reader().keyField(), ""));
    if (!image.isLeaf() && !isRootOfAList) {
      fields.put(form.reader().childrenField(), List.of());
    }
    return labelValue(fields);
  }

  @Override
  public Map<String, @Nullable Object> labelValue(Map<String, @Nullable Object> value) {
    if (value == null) {
      return value;
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(value);
    fields.remove(NUMBERED_KEY);
    if (fields.get(form.reader().keyField()) instanceof String) {
      fields.remove(form.reader().keyField());
    }
    return Collections.unmodifiableMap(fields);
  }

  @Override
  public Tree<Object, Map<String, @Nullable Object>> labelSubtree(
      Tree<String, Map<String, @Nullable Object>> subtree, List<Object> shown) {
    Tree<String, Map<String, @Nullable Object>> image =
        labels.labelNew(subtree).withKey(freshLabel());
    Tree<Object, Map<String, @Nullable Object>> node = Descent.run(withNamesInKeys(image));
    String name = ((Key) node.key()).name;
    return shown.stream()
        .filter(key -> Objects.equals(((Key) key).name, name))
        .findFirst()
        .map(node::withKey)
        .orElse(node);
  }

  private String freshLabel() {
    freshLabels++;
    return "fresh:" + freshLabels;
  }

  @Override
  public boolean isLabel(Object key) {
    return key instanceof Key;
  }

  @Override
  public String plainKey(Object label) {
    return label.toString();
  }

  @Override
  public Tree<String, Map<String, @Nullable Object>> restore(
      Tree<Object, Map<String, @Nullable Object>> merged) {
    return labels.restore(Descent.run(withNamesInValues(merged)));
  }

  private Descent<Tree<String, Map<String, @Nullable Object>>> withNamesInValues(
      Tree<Object, Map<String, @Nullable Object>> node) {
    Tree<String, Map<String, @Nullable Object>> known = images.get(node);
    if (known != null) {
      return Gathering.done(known);
    }
    return new Gathering<>(
        node.childCount(),
        i -> withNamesInValues(node.childAt(i)),
        (List<Tree<String, Map<String, @Nullable Object>>> children) ->
            Tree.<String, Map<String, @Nullable Object>>of(freshLabel(), namedFields(node))
                .withChildren(children));
  }

  /** The merged key says what the name is, or that there is none. */
  private Map<String, @Nullable Object> namedFields(
      Tree<Object, Map<String, @Nullable Object>> node) {
    Key key = (Key) node.key();
    if (key.name != null || !node.hasValue()) {
      return labels.namedFields(
          Tree.<String, Map<String, @Nullable Object>>of(key.toString(), node.value()));
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(node.value());
    if (form.reader().name(fields) != null) {
      fields.remove(form.reader().keyField());
    }
    return Collections.unmodifiableMap(fields);
  }
}
