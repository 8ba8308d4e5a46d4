package dev.coppice.internal.nodemaps;

import static dev.coppice.internal.diff.PositionalKeys.MADE_UP_KEY;
import static dev.coppice.internal.parsed.ParsedValues.refusal;
import static java.util.Objects.requireNonNull;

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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns maps of fields into a tree, with the keys and values that {@code NodeMaps} describes. */
public record NodeMapReader(String keyField, String childrenField, boolean numbering) {
  private static final String CURE = "; key by another field, or use numberingNamesakes()";

  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*)#[1-9][0-9]*");

  /** A node whose children are still to be read. */
  private record Node(
      KeyPath<String> path, String key, Map<String, @Nullable Object> value, List<?> children) {}

  public Tree<String, Map<String, @Nullable Object>> read(Map<?, ?> root) {
    Aliases.check(root);
    String name = name(root);
    if (name == null && !numbering) {
      throw refusal(KeyPath.root(), "has no " + missingName());
    }
    return unfold(node(KeyPath.root(), name == null ? "#1" : name, root));
  }

  public Tree<String, Map<String, @Nullable Object>> readAll(List<?> nodes) {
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

  @SuppressWarnings("MixedMutabilityReturnType") // It is only read, and most nodes are leaves.
  private List<Node> children(Node parent) {
    if (parent.children.isEmpty()) {
      return Collections.emptyList();
    }
    List<@Nullable String> names = new ArrayList<>(parent.children.size());
    List<Map<?, ?>> maps = new ArrayList<>(parent.children.size());
    for (Object child : parent.children) {
      if (!(child instanceof Map<?, ?> map)) {
        String found = child == null || ParsedValues.hasText(child) ? Text.quote(child) : "a list";
        throw refusal(parent.path, "has " + found + ", not a map, as child " + maps.size());
      }
      names.add(name(map));
      maps.add(map);
    }
    List<String> keys = keysFor(names);
    List<Node> children = new ArrayList<>(maps.size());
    for (int index = 0; index < maps.size(); index++) {
      String name = names.get(index);
      String key = keys.get(index);
      if (!numbering && name == null) {
        throw refusal(parent.path, "has a child, at " + index + ", with no " + missingName());
      } else if (!numbering && !key.equals(name)) {
        String both =
            "is the "
                + Text.quote(keyField)
                + " of children "
                + names.indexOf(name)
                + " and "
                + index;
        throw refusal(Reason.DUPLICATE_KEY, parent.path.child(requireNonNull(name)), both + CURE);
      }
      children.add(node(parent.path.child(key), key, maps.get(index)));
    }
    return children;
  }

  /**
   * The first sibling with a name has it as its key. Any other gets the next number that is no real
   * name.
   */
  static List<String> keysFor(List<@Nullable String> names) {
    Set<@Nullable String> realNames = new HashSet<>(names);
    boolean areDistinct = realNames.size() == names.size();
    Map<@Nullable String, Integer> lastNumbers = new HashMap<>();
    Set<String> taken = new HashSet<>();
    List<String> keys = new ArrayList<>(names.size());
    for (String name : names) {
      if (name != null && (areDistinct || taken.add(name))) {
        keys.add(name);
        continue;
      }
      String stem = name == null ? "" : name;
      int number = lastNumbers.getOrDefault(stem, name == null ? 0 : 1);
      do {
        number++;
      } while (realNames.contains(stem + "#" + number));
      lastNumbers.put(stem, number);
      keys.add(stem + "#" + number);
    }
    return keys;
  }

  /** The name from which {@link #keysFor} could have made this key, or null. */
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
    } else if (fields.containsKey(MADE_UP_KEY)) {
      throw refusal(path, "has the field " + Text.quote(MADE_UP_KEY) + ", which is reserved");
    }
    for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
      boolean isChildren = listed instanceof List && field.getKey().equals(childrenField);
      field.setValue(isChildren ? List.of() : ParsedValues.copy(field.getValue()));
    }
    if (marks(key)) {
      fields.put(MADE_UP_KEY, key);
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
