package dev.coppice.internal.parsed;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Descent;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the maps and lists which a document holds at several places, as YAML's aliases give
 * them, can be expanded. It opens each instance once, after a quick look at the first million
 * nodes.
 */
public final class Aliases {
  private static final long FREE_NODES = 1_000_000;
  private static final long MAX_GROWTH = 20;

  /** Sizes stop here, so that adding two cannot overflow. */
  private static final long COUNTLESS = Long.MAX_VALUE / 2;

  /** The size of a map or list that is still being read. */
  private static final long OPEN = -1;

  private final IdentityHashMap<Object, Long> expandedSizes = new IdentityHashMap<>();
  private long entries;
  private long largestRepeat;
  private Supplier<KeyPath<String>> largestRepeatAt = KeyPath::root;

  private Aliases() {}

  /** A refusal names a place by the document's own keys and positions. */
  public static void check(@Nullable Object document) {
    if (spend(FREE_NODES, document, Descent.STACK_DEPTH) >= 0) {
      return;
    }
    Aliases aliases = new Aliases();
    long size = Descent.run(aliases.new Count(null, requireNonNull(document)));
    long limit = FREE_NODES + MAX_GROWTH * aliases.entries;
    if (size > limit) {
      throw ParsedValues.refusal(
          aliases.largestRepeatAt.get(),
          String.format(
              Locale.ROOT,
              "repeats another part, and such aliases multiply %,d entries into over %,d nodes",
              aliases.entries,
              limit));
    }
  }

  /**
   * What is left of a budget of nodes after expanding this, or a negative number if it is too large
   * or too deep. A document that passes, as most do, is spared a table of all its instances.
   */
  private static long spend(long budget, @Nullable Object content, int levels) {
    if (content == null || !ParsedValues.isBranch(content)) {
      return budget - 1;
    }
    long left = levels == 0 ? -1 : budget - 1;
    Iterator<?> below =
        (content instanceof Map<?, ?> map ? map.values() : (List<?>) content).iterator();
    while (left >= 0 && below.hasNext()) {
      left = spend(left, below.next(), levels - 1);
    }
    return left;
  }

  private final class Count extends OpenBranch implements Descent<Long> {
    private long size = 1;

    Count(@Nullable Count parent, Object branch) {
      super(parent, branch);
      expandedSizes.put(branch, OPEN);
    }

    @Override
    public @Nullable Descent<Long> next() {
      while (hasNextEntry()) {
        entries++;
        Object content = nextEntry();
        if (content == null || !ParsedValues.isBranch(content)) {
          grow(1);
          continue;
        }
        Long known = expandedSizes.get(content);
        if (known == null) {
          return new Count(this, content);
        }
        repeat(entryKey(), known);
      }
      return null;
    }

    private void repeat(String entryKey, long repeated) {
      if (repeated == OPEN) {
        throw ParsedValues.refusal(
            Reason.CYCLE, path().child(entryKey), "is a map or list that contains itself");
      }
      if (repeated >= largestRepeat) {
        largestRepeat = repeated;
        largestRepeatAt = () -> path().child(entryKey);
      }
      grow(repeated);
    }

    @Override
    public void accept(Long below) {
      grow(below);
    }

    private void grow(long nodes) {
      size = Math.min(COUNTLESS, size + nodes);
    }

    @Override
    public Long finish() {
      expandedSizes.put(branch, size);
      return size;
    }
  }
}
