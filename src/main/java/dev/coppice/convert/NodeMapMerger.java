package dev.coppice.convert;

import static dev.coppice.convert.NodeMaps.NUMBERED_KEY;
import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.parsed.Scalars;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ids of {@link NodeMaps}' nodes, and the merge of their values field by field. */
record NodeMapMerger(String keyField, String childrenField, String idField) {
  MatchingData matching() {
    return MatchingData.exact(false, this::idOf).merging(this::merge, this::fit);
  }

  @Nullable String idOf(Tree<?, ?> node) {
    if (idField.equals(keyField) && !hasMadeUpKey(node)) {
      return node.key().toString();
    }
    return node.value() instanceof Map<?, ?> fields ? Scalars.idText(fields.get(idField)) : null;
  }

  static boolean hasMadeUpKey(Tree<?, ?> node) {
    return node.value() instanceof Map<?, ?> fields && node.key().equals(fields.get(NUMBERED_KEY));
  }

  private Option<?> merge(@Nullable Object base, Object ours, Object theirs) {
    FieldMerge merge = mergeFields(base, ours, theirs);
    return Option.when(merge.isClean, merge.fields);
  }

  /** The merged fields, with ours wherever the sides conflict. */
  record FieldMerge(Map<String, @Nullable Object> fields, boolean isClean) {}

  @SuppressWarnings("unchecked") // The matching is typed for values that are such maps.
  FieldMerge mergeFields(@Nullable Object base, Object ours, Object theirs) {
    boolean isClean = true;
    Map<String, @Nullable Object> merged = new LinkedHashMap<>((Map<String, ?>) ours);
    Set<String> names = new LinkedHashSet<>(merged.keySet());
    names.addAll(((Map<String, ?>) theirs).keySet());
    for (String name : names) {
      Option<?> our = field(ours, name);
      Option<?> their = field(theirs, name);
      if (same(our, their) || (base != null && same(field(base, name), their))) {
        continue;
      }
      if (base != null && same(field(base, name), our)) {
        their.peek(value -> merged.put(name, value)).onEmpty(() -> merged.remove(name));
      } else if (!name.equals(childrenField)
          && !name.equals(NUMBERED_KEY)
          && !(base == null && name.equals(keyField))) {
        // Where both sides added the node, different names are a conflict over its key already.
        isClean = false;
      }
    }
    return new FieldMerge(Collections.unmodifiableMap(merged), isClean);
  }

  /** Whether two values both lack a field, or have the same in it. */
  static boolean agreeOn(String name, Object one, Object other) {
    return same(field(one, name), field(other, name));
  }

  private static Option<?> field(Object value, Object name) {
    Map<?, ?> fields = (Map<?, ?>) value;
    return fields.containsKey(name)
        ? Option.<@Nullable Object>some(fields.get(name))
        : Option.none();
  }

  private static boolean same(Option<?> one, Option<?> other) {
    return one.equals(other)
        || (one.exists(Objects::nonNull)
            && other.exists(Objects::nonNull)
            && Scalars.same(one.get(), other.get()));
  }

  /** A made-up key is marked as such, and comes with the real name. Any other key is the name. */
  private Object fit(Tree<?, ?> merged, Tree<?, ?> named) {
    Map<?, ?> value = (Map<?, ?>) requireNonNull(merged.value());
    Map<?, ?> source = (Map<?, ?>) requireNonNull(named.value());
    if (Objects.equals(value.get(NUMBERED_KEY), source.get(NUMBERED_KEY))
        && (value.containsKey(keyField) || !source.containsKey(keyField))) {
      return value;
    }
    Map<Object, @Nullable Object> fitted = new LinkedHashMap<>(value);
    boolean keepsName =
        hasMadeUpKey(named) && value.containsKey(NUMBERED_KEY) && value.containsKey(keyField);
    for (String name : keepsName ? List.of(NUMBERED_KEY) : List.of(keyField, NUMBERED_KEY)) {
      field(source, name).peek(entry -> fitted.put(name, entry)).onEmpty(() -> fitted.remove(name));
    }
    return Collections.unmodifiableMap(fitted);
  }
}
