package dev.coppice.convert;

import static dev.coppice.convert.NodeMaps.NUMBERED_KEY;
import static dev.coppice.convert.ParsedValues.refusal;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.internal.Text;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a tree back into the maps of fields that {@link NodeMapReader} read. */
record NodeMapWriter(String keyField, String childrenField) {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9][0-9]*");

  Map<String, @Nullable Object> write(Tree<String, Map<String, @Nullable Object>> tree) {
    check(tree);
    return fieldsOf(tree);
  }

  List<Map<String, @Nullable Object>> writeChildren(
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
    Zipper<String, ?> at = tree.walk().select(this::cannotBeWritten).first().getOrNull();
    if (at != null) {
      if (!at.focus().hasValue()) {
        throw refusal(at.path(), "has null as its value; a node without fields has an empty map");
      }
      String field = Text.quote(childrenField);
      throw refusal(at.path(), "has children in the " + field + " of its value; add them as nodes");
    }
  }

  private boolean cannotBeWritten(Tree<String, Map<String, @Nullable Object>> node) {
    if (!node.hasValue()) {
      return true;
    }
    Object listed = node.value().get(childrenField);
    return listed instanceof Map || (listed instanceof Collection<?> some && !some.isEmpty());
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
    boolean numbered = node.key().equals(value.get(NUMBERED_KEY));
    if (!numbered && !value.containsKey(keyField)) {
      fields.put(keyField, node.key());
    }
    fields.putAll(value);
    fields.remove(NUMBERED_KEY);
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
