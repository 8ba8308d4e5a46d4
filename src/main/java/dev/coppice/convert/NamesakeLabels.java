package dev.coppice.convert;

import static dev.coppice.convert.NodeMaps.NUMBERED_KEY;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Relabelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Labels the nodes of {@link NodeMaps} whose namesakes are numbered. Such a key changes when a
 * sibling comes or goes, which must neither count as a rename nor keep a namesake from coming back.
 *
 * <p>Invariant: a labelled node has its name among its fields, and no made-up key. Its label comes
 * from its id. A node without an id takes the label of a sibling of the last version that has its
 * fields, or else its name. So {@code A{id: 2}, A#2{id: 1}} is labelled {@code id:2{title: A, id:
 * 2}, id:1{title: A, id: 1}}, and without the first node it is restored as {@code A{id: 1}}.
 */
final class NamesakeLabels implements Relabelling<String, Map<String, @Nullable Object>> {
  /** A node as the user has it, and with labels. Their children correspond by position. */
  private record Labelled(
      Tree<String, Map<String, @Nullable Object>> node,
      Tree<String, Map<String, @Nullable Object>> image) {}

  /** Marks a labelled node whose value is null. Such a node cannot be saved, but has a name. */
  static final String NO_VALUE = "no value";

  private final SavedNodeMaps form;
  private final String keyField;
  private final MatchingData matching;

  /** Undo has to go on, so it pairs namesakes without ids even in doubt. A merge must not. */
  private final boolean guesses;

  private final IdentityHashMap<Tree<String, Map<String, @Nullable Object>>, Integer> savedHashes =
      new IdentityHashMap<>();
  private final Tree<String, Map<String, @Nullable Object>> oldPresent;
  private final Tree<String, Map<String, @Nullable Object>> newPresent;

  /** The node with each id, as the user had it last. */
  private final Map<String, Labelled> lastById = new HashMap<>();

  private Labelled lastRoot;

  /** What each labelled subtree stands for, so that restored versions share as the others do. */
  private final IdentityHashMap<
          Tree<String, Map<String, @Nullable Object>>, Tree<String, Map<String, @Nullable Object>>>
      restored = new IdentityHashMap<>();

  NamesakeLabels(
      SavedNodeMaps form,
      Tree<String, Map<String, @Nullable Object>> oldPresent,
      Tree<String, Map<String, @Nullable Object>> newPresent,
      MatchingData matching,
      boolean guesses) {
    this.form = form;
    this.guesses = guesses;
    keyField = form.reader().keyField();
    this.matching = matching.withoutKeyFitter();
    this.oldPresent = Descent.run(label(oldPresent, "", null, lastById));
    lastRoot = new Labelled(oldPresent, this.oldPresent);
    this.newPresent =
        guesses
            ? Descent.run(label(newPresent, "", lastRoot, new HashMap<>()))
            : labelSide(newPresent);
  }

  @Override
  public Tree<String, Map<String, @Nullable Object>> oldPresent() {
    return oldPresent;
  }

  @Override
  public Tree<String, Map<String, @Nullable Object>> newPresent() {
    return newPresent;
  }

  @Override
  public MatchingData matching() {
    return matching;
  }

  @Override
  public Tree<String, Map<String, @Nullable Object>> label(
      Tree<String, Map<String, @Nullable Object>> version) {
    lastRoot = new Labelled(version, Descent.run(label(version, "", lastRoot, lastById)));
    return lastRoot.image;
  }

  /** Labels a side of a merge, whose base is the old present. Its root may have been a child. */
  Tree<String, Map<String, @Nullable Object>> labelSide(
      Tree<String, Map<String, @Nullable Object>> side) {
    Labelled last = lastById.getOrDefault(form.merger().idOf(side), lastRoot);
    return Descent.run(label(side, "", last, new HashMap<>()));
  }

  /** Labels a subtree that has no last version. */
  Tree<String, Map<String, @Nullable Object>> labelNew(
      Tree<String, Map<String, @Nullable Object>> subtree) {
    return Descent.run(label(subtree, "", null, new HashMap<>()));
  }

  /** Labels a node, given its last version, and notes the new versions by id. */
  @SuppressWarnings("ReferenceEquality") // A shared subtree or value needs no look.
  private Descent<Tree<String, Map<String, @Nullable Object>>> label(
      Tree<String, Map<String, @Nullable Object>> node,
      String labelWithoutId,
      @Nullable Labelled last,
      Map<String, Labelled> byId) {
    String id = form.merger().idOf(node);
    String label = id == null ? labelWithoutId : "id:" + id;
    if (last != null && last.node == node) {
      return Gathering.done(last.image.withKey(label));
    }
    List<@Nullable Labelled> predecessors = predecessors(node, last);
    List<String> labels = labelsWithoutIds(node, last, predecessors);
    return new Gathering<>(
        node.childCount(),
        i -> label(node.childAt(i), labels.get(i), predecessors.get(i), byId),
        (List<Tree<String, Map<String, @Nullable Object>>> children) -> {
          Tree<String, Map<String, @Nullable Object>> start = last == null ? node : last.image;
          Tree<String, Map<String, @Nullable Object>> image =
              start.withKey(label).withValue(namedFields(node)).withChildren(children);
          restored.put(image, node);
          if (id != null) {
            byId.put(id, new Labelled(node, image));
          }
          return image;
        });
  }

  /** The last version of each child, where it has one. */
  private List<@Nullable Labelled> predecessors(
      Tree<String, Map<String, @Nullable Object>> node, @Nullable Labelled last) {
    List<@Nullable Labelled> found = new ArrayList<>();
    for (Tree<String, Map<String, @Nullable Object>> child : node.children()) {
      String id = form.merger().idOf(child);
      found.add(id == null ? null : lastById.get(id));
    }
    if (last != null) {
      Set<String> taken = new HashSet<>();
      if (!guesses) {
        pairWithoutIds(node, last, this::allContentOf, /* anyNumber= */ true, found, taken);
      }
      pairWithoutIds(node, last, this::contentOf, /* anyNumber= */ guesses, found, taken);
      pairWithoutIds(node, last, this::nameOf, /* anyNumber= */ guesses, found, taken);
    }
    return found;
  }

  /**
   * Pairs the children without ids that agree in a trait, in their order. Unless {@code anyNumber}
   * is set, both versions must have equally many with that trait.
   */
  private void pairWithoutIds(
      Tree<String, Map<String, @Nullable Object>> node,
      Labelled last,
      Function<Tree<String, Map<String, @Nullable Object>>, Object> trait,
      boolean anyNumber,
      List<@Nullable Labelled> found,
      Set<String> taken) {
    Map<Object, List<Labelled>> candidates = new HashMap<>();
    for (int i = 0; i < last.node.childCount(); i++) {
      Labelled old = new Labelled(last.node.childAt(i), last.image.childAt(i));
      if (form.merger().idOf(old.node) == null && !taken.contains(old.image.key())) {
        candidates.computeIfAbsent(trait.apply(old.node), unused -> new ArrayList<>(1)).add(old);
      }
    }
    Map<Object, List<Integer>> unpaired = new HashMap<>();
    for (int i = 0; i < node.childCount() && !candidates.isEmpty(); i++) {
      if (found.get(i) == null && form.merger().idOf(node.childAt(i)) == null) {
        unpaired.computeIfAbsent(trait.apply(node.childAt(i)), unused -> new ArrayList<>(1)).add(i);
      }
    }
    unpaired.forEach(
        (shared, positions) -> {
          List<Labelled> same = candidates.getOrDefault(shared, List.of());
          if (anyNumber || same.size() == positions.size()) {
            for (int k = 0; k < Math.min(same.size(), positions.size()); k++) {
              taken.add(same.get(k).image.key());
              found.set(positions.get(k), same.get(k));
            }
          }
        });
  }

  private Object allContentOf(Tree<String, Map<String, @Nullable Object>> node) {
    return List.of(contentOf(node), Descent.run(savedHash(node)));
  }

  private Descent<Integer> savedHash(Tree<String, Map<String, @Nullable Object>> node) {
    Integer known = savedHashes.get(node);
    if (known != null) {
      return Gathering.done(known);
    }
    return new Gathering<>(
        node.childCount(),
        i -> savedHash(node.childAt(i)),
        (List<Integer> children) -> {
          int hash = List.of(contentOf(node), children).hashCode();
          savedHashes.put(node, hash);
          return hash;
        });
  }

  private Object contentOf(Tree<String, Map<String, @Nullable Object>> node) {
    return List.of(
        node.hasValue() ? form.writer().ownFields(node) : namedFields(node), node.size());
  }

  private String nameOf(Tree<String, Map<String, @Nullable Object>> node) {
    String name = form.reader().name(namedFields(node));
    return name == null ? "nameless" : "name:" + name;
  }

  /** For each child, the label that it gets if it has no id. */
  private List<String> labelsWithoutIds(
      Tree<String, Map<String, @Nullable Object>> node,
      @Nullable Labelled last,
      List<@Nullable Labelled> predecessors) {
    Set<String> used = new HashSet<>();
    if (last != null && !guesses) {
      // To reuse the label of a node that is gone would be to guess that it is that node.
      last.image.children().forEach(old -> used.add(old.key()));
    }
    for (Labelled predecessor : predecessors) {
      if (predecessor != null) {
        used.add(predecessor.image.key());
      }
    }
    Map<String, Integer> counts = new HashMap<>();
    List<String> labels = new ArrayList<>();
    for (Tree<String, Map<String, @Nullable Object>> child : node.children()) {
      Labelled predecessor = predecessors.get(labels.size());
      if (predecessor != null) {
        labels.add(predecessor.image.key());
      } else {
        String name = nameOf(child);
        String label;
        do {
          label = counts.merge(name, 1, Integer::sum) + ":" + name;
        } while (!used.add(label));
        labels.add(label);
      }
    }
    return labels;
  }

  /** A node's value with its name, and without a made-up key. */
  Map<String, @Nullable Object> namedFields(Tree<String, Map<String, @Nullable Object>> node) {
    if (!node.hasValue()) {
      return Map.of(keyField, node.key(), NUMBERED_KEY, NO_VALUE);
    }
    return Collections.unmodifiableMap(form.writer().ownFields(node.withoutChildren()));
  }

  @Override
  public Tree<String, Map<String, @Nullable Object>> restore(
      Tree<String, Map<String, @Nullable Object>> rebased) {
    Tree<String, Map<String, @Nullable Object>> root = Descent.run(restoreBelow(rebased));
    return withKeysOfALoad(List.of(rebased), List.of(root)).get(0);
  }

  /** Restores all but the node's own key and value, which depend on its siblings. */
  private Descent<Tree<String, Map<String, @Nullable Object>>> restoreBelow(
      Tree<String, Map<String, @Nullable Object>> image) {
    Tree<String, Map<String, @Nullable Object>> known = restored.get(image);
    if (known != null) {
      return Gathering.done(known);
    }
    return new Gathering<>(
        image.childCount(),
        i -> restoreBelow(image.childAt(i)),
        (List<Tree<String, Map<String, @Nullable Object>>> children) -> {
          restored.put(image, image.withChildren(withKeysOfALoad(image.children(), children)));
          return restored.get(image);
        });
  }

  /** Gives siblings the keys, and the entries about their keys, that reading them would give. */
  private List<Tree<String, Map<String, @Nullable Object>>> withKeysOfALoad(
      List<Tree<String, Map<String, @Nullable Object>>> images,
      List<Tree<String, Map<String, @Nullable Object>>> nodes) {
    List<@Nullable String> names = new ArrayList<>();
    Map<String, Integer> firstWithName = new HashMap<>();
    for (int i = 0; i < images.size(); i++) {
      String name = form.reader().name(images.get(i).value());
      names.add(name);
      if (name != null) {
        firstWithName.putIfAbsent(name, i);
      }
    }
    Map<String, Integer> lastNumbers = new HashMap<>();
    List<Tree<String, Map<String, @Nullable Object>>> keyed = new ArrayList<>();
    for (int i = 0; i < images.size(); i++) {
      String name = names.get(i);
      boolean isFirst = name != null && firstWithName.getOrDefault(name, -1) == i;
      String key =
          name != null && isFirst ? name : NodeMapReader.numbered(name, firstWithName, lastNumbers);
      keyed.add(
          withFields(
              nodes.get(i).withKey(key),
              images.get(i).value(),
              !isFirst || form.reader().marks(key)));
    }
    return keyed;
  }

  @SuppressWarnings("NullAway") // A null value is given back only where the user had one.
  private Tree<String, Map<String, @Nullable Object>> withFields(
      Tree<String, Map<String, @Nullable Object>> node,
      Map<String, @Nullable Object> named,
      boolean keyIsMadeUp) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(named);
    if (NO_VALUE.equals(fields.remove(NUMBERED_KEY)) && fields.size() == 1) {
      return node.withValue(null);
    }
    if (keyIsMadeUp) {
      fields.put(NUMBERED_KEY, node.key());
    } else if (fields.get(keyField) instanceof String) {
      fields.remove(keyField);
    }
    return fields.equals(node.value()) ? node : node.withValue(Collections.unmodifiableMap(fields));
  }
}
