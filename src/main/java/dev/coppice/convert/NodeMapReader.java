package dev.coppice.convert;

import static dev.coppice.convert.NodeMaps.NUMBERED_KEY;
import static dev.coppice.internal.parsed.ParsedValues.refusal;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Text;
import dev.coppice.internal.parsed.Aliases;
import dev.coppice.internal.parsed.ParsedValues;
import dev.coppice.internal.parsed.Scalars;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns maps of fields into a tree, with the keys and values that {@link NodeMaps} describes. */
record NodeMapReader(String keyField, String childrenField, boolean numbering) {
  private static final String CURE = "; key by another field, or use numberingNamesakes()";

  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*)#[1-9][0-9]*");

  /** A node whose children are still to be read. */
  private record Node(
      KeyPath<String> path, String key, Map<String, @Nullable Object> value, List<?> children) {}

  Tree<String, Map<String, @Nullable Object>> read(Map<?, ?> root) {
    Aliases.check(root);
    String name = name(root);
    if (name == null && !numbering) {
      throw refusal(KeyPath.root(), "has no " + missingName());
    }
    return unfold(node(KeyPath.root(), name == null ? "#1" : name, root));
  }

  Tree<String, Map<String, @Nullable Object>> readAll(List<?> nodes) {
    Aliases.check(nodes);
    return unfold(new Node(KeyPath.root(), "", Collections.emptyMap(), nodes));
  }

  /** Whether a node is what {@link #readAll} puts above a list. */
  static boolean isRootOfAList(Tree<String, Map<String, @Nullable Object>> node) {
    return node.key().isEmpty() && node.hasValue() && node.value().isEmpty();
  }

  private Tree<String, Map<String, @Nullable Object>> unfold(Node root) {
    return Tree.<String, Map<String, @Nullable Object>, Node>unfold(
        root, Node::key, Node::value, this::children);
  }

  private List<Node> children(Node parent) {
    Map<String, Integer> firstWithName = new HashMap<>();
    List<Map<?, ?>> maps = new ArrayList<>(parent.children.size());
    for (Object child : parent.children) {
      if (!(child instanceof Map<?, ?> map)) {
        String found = child == null || ParsedValues.hasText(child) ? Text.quote(child) : "a list";
        throw refusal(parent.path, "has " + found + ", not a map, as child " + maps.size());
      }
      String name = name(map);
      if (name != null) {
        firstWithName.putIfAbsent(name, maps.size());
      }
      maps.add(map);
    }
    Map<String, Integer> lastNumbers = new HashMap<>();
    List<Node> children = new ArrayList<>(maps.size());
    for (Map<?, ?> map : maps) {
      int index = children.size();
      String name = name(map);
      int first = name == null ? -1 : firstWithName.getOrDefault(name, -1);
      String key;
      if (name != null && first == index) {
        key = name;
      } else if (numbering) {
        key = numbered(name, firstWithName, lastNumbers);
      } else if (name == null) {
        throw refusal(parent.path, "has a child, at " + index + ", with no " + missingName());
      } else {
        String both = "is the " + Text.quote(keyField) + " of children " + first + " and " + index;
        throw refusal(Reason.DUPLICATE_KEY, parent.path.child(name), both + CURE);
      }
      children.add(node(parent.path.child(key), key, map));
    }
    return children;
  }

  /** The next key for a namesake that is no sibling's real name. */
  static String numbered(
      @Nullable String name, Map<String, Integer> realNames, Map<String, Integer> lastNumbers) {
    String stem = name == null ? "" : name;
    int number = lastNumbers.getOrDefault(stem, name == null ? 0 : 1);
    do {
      number++;
    } while (realNames.containsKey(stem + "#" + number));
    lastNumbers.put(stem, number);
    return stem + "#" + number;
  }

  /** The name from which {@link #numbered} could have made this key, or null. */
  static @Nullable String stemOf(String key) {
    Matcher numbered = key.indexOf('#') < 0 ? null : NUMBERED.matcher(key);
    return numbered != null && numbered.matches() ? numbered.group(1) : null;
  }

  /** A real name that looks made up is marked too, so that writing can tell it from a lost one. */
  boolean marks(String key) {
    return numbering && stemOf(key) != null;
  }

  private Node node(KeyPath<String> path, String key, Map<?, ?> map) {
    Map<String, @Nullable Object> fields = ParsedValues.fields(path, map);
    Object listed = fields.get(childrenField);
    if (listed instanceof Map || (listed instanceof Collection && !(listed instanceof List))) {
      throw refusal(path, "has a map or set in " + Text.quote(childrenField) + ", not a list");
    } else if (fields.containsKey(NUMBERED_KEY)) {
      throw refusal(path, "has the field " + Text.quote(NUMBERED_KEY) + ", which is reserved");
    }
    for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
      boolean isChildren = listed instanceof List && field.getKey().equals(childrenField);
      field.setValue(isChildren ? List.of() : ParsedValues.copy(field.getValue()));
    }
    if (marks(key)) {
      fields.put(NUMBERED_KEY, key);
    } else if (fields.get(keyField) instanceof String) {
      fields.remove(keyField);
    }
    List<?> children = listed instanceof List<?> list ? list : List.of();
    return new Node(path, key, Collections.unmodifiableMap(fields), children);
  }

  @Nullable String name(Map<?, ?> node) {
    return Scalars.idText(ParsedValues.field(node, keyField));
  }

  private String missingName() {
    return "text or number in " + Text.quote(keyField) + CURE;
  }
}
