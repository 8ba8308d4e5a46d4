package dev.coppice.internal.history;

import dev.coppice.internal.history.Timeline.Step;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * The steps that can be undone, by serial number. They come and go at the new end, and the cap
 * drops them from the old end. A persistent queue would be only amortised, and a vector may hold on
 * to what it dropped.
 *
 * <p><b>Invariant.</b> The steps from {@code start} up to {@code end} are those of {@code oldest},
 * then those of each block backwards, then those of {@code newest} backwards. Each block is full
 * and is filed under its first serial number. The two ends hold at most a block's worth each, so
 * most changes make one list cell, and none copies more than an end.
 *
 * <p><b>Example.</b> With blocks of 2, the steps 3 to 7 may be {@code [3]}, {@code {4: [5, 4]}} and
 * {@code [7, 6]}. Before 8 is added, {@code [7, 6]} becomes a block. Dropping 3 leaves the old end
 * empty, so the next drop takes the first block apart.
 */
public record Past<S>(
    long start,
    long end,
    List<Step<S>> oldest,
    HashMap<Long, List<Step<S>>> blocks,
    List<Step<S>> newest) {
  private static final int BLOCK = 32;

  static <S> Past<S> empty() {
    return new Past<>(0, 0, List.empty(), HashMap.empty(), List.empty());
  }

  public int size() {
    return (int) (end - start);
  }

  /** The step with this serial number, which there must be. */
  public Step<S> get(long serial) {
    if (serial >= blocksEnd()) {
      return newest.get((int) (end - 1 - serial));
    } else if (serial < blocksStart()) {
      return oldest.get((int) (serial - start));
    }
    int offset = (int) ((serial - blocksStart()) % BLOCK);
    return blockAt(serial - offset).get(BLOCK - 1 - offset);
  }

  Past<S> with(Step<S> step) {
    if (newest.size() < BLOCK) {
      return new Past<>(start, end + 1, oldest, blocks, newest.prepend(step));
    }
    return new Past<>(start, end + 1, oldest, blocks.put(blocksEnd(), newest), List.of(step));
  }

  Past<S> withoutNewest() {
    if (!newest.isEmpty()) {
      return new Past<>(start, end - 1, oldest, blocks, newest.tail());
    } else if (blocks.isEmpty()) {
      return new Past<>(start, end - 1, List.empty(), blocks, oldest.reverse().tail());
    }
    List<Step<S>> block = blockAt(end - BLOCK);
    return new Past<>(start, end - 1, oldest, blocks.remove(end - BLOCK), block.tail());
  }

  Past<S> withoutOldest(int count) {
    Past<S> rest = this;
    for (int i = 0; i < count; i++) {
      rest = rest.withoutOldest();
    }
    return rest;
  }

  private Past<S> withoutOldest() {
    if (!oldest.isEmpty()) {
      return new Past<>(start + 1, end, oldest.tail(), blocks, newest);
    } else if (blocks.isEmpty()) {
      return new Past<>(start + 1, end, newest.reverse().tail(), blocks, List.empty());
    }
    List<Step<S>> block = blockAt(start).reverse();
    return new Past<>(start + 1, end, block.tail(), blocks.remove(start), newest);
  }

  <R> Past<R> map(Function<Step<S>, Step<R>> f) {
    return new Past<>(
        start, end, oldest.map(f), blocks.mapValues(block -> block.map(f)), newest.map(f));
  }

  private List<Step<S>> blockAt(long serial) {
    return blocks.get(serial).get();
  }

  private long blocksStart() {
    return start + oldest.size();
  }

  private long blocksEnd() {
    return end - newest.size();
  }
}
