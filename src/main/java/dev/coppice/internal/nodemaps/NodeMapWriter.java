package dev.coppice.internal.nodemaps;

import static dev.coppice.internal.diff.PositionalKeys.MADE_UP_KEY;
import static dev.coppice.internal.parsed.ParsedValues.refusal;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.internal.Text;
import dev.coppice.internal.parsed.ParsedValues;
import dev.coppice.internal.parsed.Scalars;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a tree back into the maps of fields that {@link NodeMapReader} read. */
public record NodeMapWriter(String keyField, String childrenField, boolean numbering) {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9][0-9]*");

  public Map<String, @Nullable Object> write(Tree<String, Map<String, @Nullable Object>> tree) {
    check(tree);
    return fieldsOf(tree);
  }

  public List<Map<String, @Nullable Object>> writeChildren(
      Tree<String, Map<String, @Nullable Object>> tree) {
    check(tree);
    if (!tree.value().keySet().stream().allMatch(childrenField::equals)) {
      throw refusal(KeyPath.root(), "has fields, which a list cannot hold; use fromTree");
    }
    return tree.children().stream().map(this::fieldsOf).toList();
  }

  private Map<String, @Nullable Object> fieldsOf(Tree<String, Map<String, @Nullable Object>> tree) {
    return tree.<Map<String, @Nullable Object>>aggregate(this::node);
  }

  private void check(Tree<String, Map<String, @Nullable Object>> tree) {
    tree.walk().select(this::isSuspect).zippers().forEachOrdered(this::check);
  }

  private boolean isSuspect(Tree<String, Map<String, @Nullable Object>> node) {
    return faultOf(node) != null || hasBareMadeUpKey(node);
  }

  private void check(Zipper<String, Map<String, @Nullable Object>> at) {
    String fault = faultOf(at.focus());
    if (fault != null) {
      throw refusal(at.path(), fault);
    } else if (couldBeNumbered(at)) {
      throw refusal(
          at.path(),
          "has a key that looks made up, and no name in its value; copy the value that was loaded, or put the name in "
              + Text.quote(keyField));
    }
  }

  private @Nullable String faultOf(Tree<String, Map<String, @Nullable Object>> node) {
    if (!node.hasValue()) {
      return "has null as its value; a node without fields has an empty map";
    }
    Object listed = node.value().get(childrenField);
    if (listed instanceof Map || (listed instanceof Collection<?> some && !some.isEmpty())) {
      return "has children in the "
          + Text.quote(childrenField)
          + " of its value; add them as nodes";
    }
    if (node.value().get(keyField) instanceof String name && isEditedInVain(node, name)) {
      return "has "
          + Text.quote(name)
          + " in the "
          + Text.quote(keyField)
          + " of its value, but its key is what is saved; use rename, and leave that field out";
    }
    return null;
  }

  /** A namesake that was renamed still holds the name that it was loaded with. */
  static boolean isEditedInVain(Tree<String, Map<String, @Nullable Object>> node, String name) {
    if (name.equals(node.key())) {
      return false;
    }
    return !(node.value().get(MADE_UP_KEY) instanceof String madeUp
        && (madeUp.equals(node.key())
            || madeUp.equals(name)
            || name.equals(NodeMapReader.stemOf(madeUp))));
  }

  private boolean hasBareMadeUpKey(Tree<String, Map<String, @Nullable Object>> node) {
    return numbering
        && NodeMapReader.stemOf(node.key()) != null
        && !node.value().containsKey(MADE_UP_KEY)
        && !node.value().containsKey(keyField);
  }

  /** Without a namesake, "Part #2" is more likely a name that the user gave. */
  private static boolean couldBeNumbered(Zipper<String, ?> at) {
    String stem = requireNonNull(NodeMapReader.stemOf(at.key()));
    return stem.isEmpty() || at.parent().exists(parent -> parent.focus().indexOf(stem) >= 0);
  }

  private Map<String, @Nullable Object> node(
      Tree<String, Map<String, @Nullable Object>> node,
      List<Map<String, @Nullable Object>> children) {
    Map<String, @Nullable Object> fields = ownFields(node);
    if (fields.get(childrenField) instanceof List) {
      // Always a new list: a YAML writer would give one that is shared an anchor.
      fields.put(childrenField, Collections.unmodifiableList(new ArrayList<>(children)));
    }
    return Collections.unmodifiableMap(fields);
  }

  /** A new map of what is written for a node, with an empty list in place of its children. */
  Map<String, @Nullable Object> ownFields(Tree<String, Map<String, @Nullable Object>> node) {
    Map<String, @Nullable Object> value = node.value();
    Map<String, @Nullable Object> fields = ParsedValues.newMap(value.size() + 2);
    boolean numbered = node.key().equals(value.get(MADE_UP_KEY));
    if (!numbered && !value.containsKey(keyField)) {
      fields.put(keyField, node.key());
    }
    fields.putAll(value);
    fields.remove(MADE_UP_KEY);
    if (!numbered) {
      fields.put(keyField, name(node.key(), value.get(keyField)));
    }
    if (!node.isLeaf()) {
      fields.put(childrenField, List.of());
    }
    return fields;
  }

  private static Object name(String key, @Nullable Object read) {
    if (read != null && key.equals(Scalars.idText(read))) {
      return read;
    } else if (!(read instanceof Number) || !WHOLE_NUMBER.matcher(key).matches()) {
      return key;
    }
    BigInteger number = new BigInteger(key);
    if (number.bitLength() < Integer.SIZE) {
      return number.intValue();
    }
    return number.bitLength() < Long.SIZE ? Long.valueOf(number.longValue()) : number;
  }
}
