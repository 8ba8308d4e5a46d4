package dev.coppice.history;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import io.vavr.control.Option;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a {@link WatchIndex}: whom to tell when the subtree at a path changes.
 *
 * @param number greater for a later subscription
 * @param listener never throws, or the commits queued behind this one would not be delivered
 */
record Watch<K, V extends @Nullable Object>(
    KeyPath<K> path, long number, BiConsumer<Option<Tree<K, V>>, Option<Tree<K, V>>> listener) {}
