package dev.coppice.internal.merge;

import dev.coppice.internal.diff.ConflictData;
import org.jspecify.annotations.Nullable;

/** Answers the conflicts of a merge. */
public interface Resolver<K, V extends @Nullable Object> {
  ResolutionData<K, V> resolve(ConflictData<K, V> conflict);
}
