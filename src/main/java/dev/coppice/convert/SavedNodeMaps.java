package dev.coppice.convert;

import static dev.coppice.convert.NodeMapMerger.agreeOn;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergeLabels;
import dev.coppice.internal.diff.Relabelling;
import dev.coppice.internal.diff.SavedForm;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a rebase or a merge see the nodes of {@link NodeMaps} as the fields that they are written
 * with.
 */
record SavedNodeMaps(NodeMapReader reader, NodeMapWriter writer, NodeMapMerger merger)
    implements SavedForm<String, Map<String, @Nullable Object>> {
  @Override
  public boolean savesTheSame(
      Tree<String, Map<String, @Nullable Object>> one,
      Tree<String, Map<String, @Nullable Object>> other) {
    return InOrder.allMatch(one, other, this::isWrittenAlike);
  }

  private boolean isWrittenAlike(
      Tree<String, Map<String, @Nullable Object>> one,
      Tree<String, Map<String, @Nullable Object>> other) {
    if (!one.hasValue() || !other.hasValue()) {
      return one.hasValue() == other.hasValue() && one.key().equals(other.key());
    }
    return writer.ownFields(one).equals(writer.ownFields(other));
  }

  /** A new key, or new children, say nothing about the other fields. */
  @Override
  public boolean setsValue(
      Tree<String, Map<String, @Nullable Object>> before,
      Tree<String, Map<String, @Nullable Object>> after,
      MatchingData matching) {
    if (matching.same(before.value(), after.value())) {
      return false;
    } else if (!before.hasValue() || !after.hasValue()) {
      return true;
    }
    Set<String> names = new HashSet<>(before.value().keySet());
    names.addAll(after.value().keySet());
    names.remove(NodeMaps.NUMBERED_KEY);
    if (!needsLabels()) {
      names.remove(reader.keyField());
    }
    if (!before.isLeaf() || !after.isLeaf()) {
      names.remove(reader.childrenField());
    }
    return !names.stream().allMatch(name -> agreeOn(name, before.value(), after.value()));
  }

  /** A node that was given its first child gains the children field when it is saved and loaded. */
  @Override
  public Map<String, @Nullable Object> editedValue(
      Tree<String, Map<String, @Nullable Object>> before,
      Tree<String, Map<String, @Nullable Object>> after) {
    String field = reader.childrenField();
    if (after.isLeaf()
        || !before.hasValue()
        || !after.hasValue()
        || agreeOn(field, before.value(), after.value())) {
      return after.value();
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(after.value());
    if (before.value().containsKey(field)) {
      fields.put(field, before.value().get(field));
    } else {
      fields.remove(field);
    }
    return Collections.unmodifiableMap(fields);
  }

  @Override
  public Option<Map<String, @Nullable Object>> mergeFavouring(
      Map<String, @Nullable Object> base,
      Map<String, @Nullable Object> winner,
      Map<String, @Nullable Object> other) {
    return Option.some(merger.mergeFields(base, winner, other).fields());
  }

  @Override
  public Relabelling<String, Map<String, @Nullable Object>> relabelling(
      Tree<String, Map<String, @Nullable Object>> oldPresent,
      Tree<String, Map<String, @Nullable Object>> newPresent,
      MatchingData matching) {
    return needsLabels()
        ? new NamesakeLabels(this, oldPresent, newPresent, matching, /* guesses= */ true)
        : SavedForm.super.relabelling(oldPresent, newPresent, matching);
  }

  @Override
  public Option<MergeLabels<String, Map<String, @Nullable Object>>> mergeLabels(
      Diff<String, Map<String, @Nullable Object>> ours,
      Diff<String, Map<String, @Nullable Object>> theirs,
      MatchingData matching,
      BooleanSupplier hasConflicts) {
    if (!new UnsavedDifferences(this).maySway(ours, theirs, hasConflicts)) {
      return Option.none();
    }
    try {
      return Option.some(new NamedLabels(this, ours, theirs, matching));
    } catch (TreeException siblingsWithOneId) {
      // They have no labels. The merge by keys refuses them if they take part in it.
      return Option.none();
    }
  }

  /** Where the name is the id, there can be no namesakes. */
  boolean needsLabels() {
    return reader.numbering() && !namesAreIds();
  }

  boolean namesAreIds() {
    return merger.idField().equals(reader.keyField());
  }
}
