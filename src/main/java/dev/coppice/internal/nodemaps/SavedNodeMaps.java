package dev.coppice.internal.nodemaps;

import static dev.coppice.internal.diff.PositionalKeys.MADE_UP_KEY;
import static dev.coppice.internal.nodemaps.NodeMapMerger.hasMadeUpKey;

import dev.coppice.Tree;
import dev.coppice.internal.pairing.ItemId;
import dev.coppice.internal.pairing.SavedForm;
import dev.coppice.internal.pairing.Turnover;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of {@code NodeMaps} as the names and fields that they are written with. If namesakes
 * are numbered, all nodes are items, since a key then changes when a sibling comes or goes.
 */
public record SavedNodeMaps(NodeMapReader reader, NodeMapWriter writer)
    implements SavedForm<String, Map<String, @Nullable Object>> {
  @Override
  public boolean holdsItems(Tree<String, Map<String, @Nullable Object>> node) {
    return reader.numbering();
  }

  @Override
  public @Nullable String nameOf(Tree<String, Map<String, @Nullable Object>> node) {
    return hasMadeUpKey(node) ? reader.name(node.value()) : node.key();
  }

  /** A node without a global id is known by its name, unless it has namesakes. */
  @Override
  public List<ItemId<String, Map<String, @Nullable Object>>> ids() {
    return List.of(this::nameAsId);
  }

  private String nameAsId(Tree<String, Map<String, @Nullable Object>> node) {
    String name = nameOf(node);
    return name == null ? "nameless" : "name " + name;
  }

  /** The value that a load would give the node if it had no namesake. */
  @Override
  public Map<String, @Nullable Object> valueOf(Tree<String, Map<String, @Nullable Object>> node) {
    Map<String, @Nullable Object> value = node.value();
    if (value == null
        || (hasChildrenEntry(node)
            && !value.containsKey(MADE_UP_KEY)
            && !value.containsKey(reader.keyField()))) {
      return node.value();
    }
    Map<String, @Nullable Object> fields = writer.ownFields(node);
    if (value.get(reader.keyField()) instanceof String name
        && NodeMapWriter.isEditedInVain(node, name)) {
      fields.put(reader.keyField(), name); // So that saving still refuses it.
    } else if (fields.get(reader.keyField()) instanceof String) {
      fields.remove(reader.keyField());
    }
    return Collections.unmodifiableMap(fields);
  }

  /** A node with children is loaded with that entry. The root of a list is never saved. */
  private boolean hasChildrenEntry(Tree<String, Map<String, @Nullable Object>> node) {
    return node.isLeaf()
        || node.value().get(reader.childrenField()) instanceof List
        || NodeMapReader.isRootOfAList(node);
  }

  @Override
  public Tree<String, Map<String, @Nullable Object>> with(
      Tree<String, Map<String, @Nullable Object>> node,
      @Nullable String name,
      Map<String, @Nullable Object> value) {
    return keyed(node, name == null ? "#1" : name, name, value);
  }

  /** The node with a key, and the entries that go with it. */
  private Tree<String, Map<String, @Nullable Object>> keyed(
      Tree<String, Map<String, @Nullable Object>> node,
      String key,
      @Nullable String name,
      Map<String, @Nullable Object> value) {
    if (!reader.marks(key)) {
      return node.withKey(key).withValue(value);
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    if (value != null) {
      fields.putAll(value);
    }
    if (name == null && reader.name(fields) != null) {
      fields.remove(reader.keyField());
    } else if (name != null && !name.equals(reader.name(fields))) {
      fields.put(reader.keyField(), name);
    }
    fields.put(MADE_UP_KEY, key);
    return node.withKey(key).withValue(Collections.unmodifiableMap(fields));
  }

  @Override
  public Tree<String, Map<String, @Nullable Object>> rekeyed(
      Tree<String, Map<String, @Nullable Object>> parent,
      Turnover turnover,
      List<Tree<String, Map<String, @Nullable Object>>> arrivals) {
    List<String> keys = arrivals.stream().map(Tree::key).distinct().toList();
    boolean touchesNoNamesake =
        keys.size() == arrivals.size()
            && turnover.leavesFree(parent, keys)
            && Stream.concat(turnover.goneFrom(parent).stream(), arrivals.stream())
                .noneMatch(node -> hasMadeUpKey(node) || parent.indexOf(node.key() + "#2") >= 0);
    return touchesNoNamesake
        ? turnover.apply(parent, arrivals)
        : parent.withChildren(numbered(turnover.childrenAfter(parent, arrivals)));
  }

  private List<Tree<String, Map<String, @Nullable Object>>> numbered(
      List<Tree<String, Map<String, @Nullable Object>>> siblings) {
    List<@Nullable String> names = new ArrayList<>();
    for (Tree<String, Map<String, @Nullable Object>> node : siblings) {
      names.add(nameOf(node));
    }
    List<String> keys = NodeMapReader.keysFor(names);
    List<Tree<String, Map<String, @Nullable Object>>> numbered = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Tree<String, Map<String, @Nullable Object>> node = siblings.get(i);
      boolean fits =
          node.key().equals(keys.get(i)) && hasMadeUpKey(node) == reader.marks(node.key());
      numbered.add(fits ? node : keyed(node, keys.get(i), names.get(i), valueOf(node)));
    }
    return numbered;
  }
}
