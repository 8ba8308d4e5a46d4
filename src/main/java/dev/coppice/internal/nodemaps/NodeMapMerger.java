package dev.coppice.internal.nodemaps;

import static dev.coppice.internal.diff.PositionalKeys.MADE_UP_KEY;

import dev.coppice.Tree;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.parsed.Scalars;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ids of {@code NodeMaps}' nodes, and the merge of their values field by field. */
public record NodeMapMerger(String keyField, String childrenField, String idField) {
  public MatchingData matching(SavedNodeMaps form) {
    return MatchingData.exact(false, this::idOf)
        .merging(this::merge)
        .savedAs(form, (base, ours, theirs) -> Option.some(mergeFields(base, ours, theirs).fields));
  }

  private @Nullable String idOf(Tree<?, ?> node) {
    if (idField.equals(keyField) && !hasMadeUpKey(node)) {
      return node.key().toString();
    }
    return node.value() instanceof Map<?, ?> fields ? Scalars.idText(fields.get(idField)) : null;
  }

  static boolean hasMadeUpKey(Tree<?, ?> node) {
    return node.value() instanceof Map<?, ?> fields && node.key().equals(fields.get(MADE_UP_KEY));
  }

  private Option<?> merge(@Nullable Object base, Object ours, Object theirs) {
    FieldMerge merge = mergeFields(base, ours, theirs);
    return Option.when(merge.isClean, merge.fields);
  }

  /** The merged fields, with ours wherever the sides conflict. */
  private record FieldMerge(Map<String, @Nullable Object> fields, boolean isClean) {}

  @SuppressWarnings("unchecked") // The matching is typed for values that are such maps.
  private FieldMerge mergeFields(@Nullable Object base, Object ours, Object theirs) {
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
      } else if (!name.equals(childrenField) && !(base == null && name.equals(keyField))) {

        // Where both sides added the node, different names are a conflict over its key already.
        isClean = false;
      }
    }
    return new FieldMerge(Collections.unmodifiableMap(merged), isClean);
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
}
