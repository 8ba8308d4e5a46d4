package dev.coppice.convert;

import dev.coppice.KeyPath;
import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Descent;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the maps and lists which a document holds at several places, as YAML's aliases give
 * them, can be expanded. It opens each instance once.
 */
final class Aliases {
  private static final long FREE_NODES = 1_000_000;
  private static final long MAX_GROWTH = 20;

  /** Sizes stop here, so that adding two cannot overflow. */
  private static final long COUNTLESS = Long.MAX_VALUE / 2;

  /** The size of a map or list that is still being read. */
  private static final long OPEN = -1;

  private final IdentityHashMap<Object, Long> expandedSizes = new IdentityHashMap<>();
  private long entries;
  private long largestRepeat;
  private KeyPath<String> largestRepeatAt = KeyPath.root();

  private Aliases() {}

  /** A refusal names a place by the document's own keys and positions. */
  static void check(@Nullable Object document) {
    if (document == null || !ParsedValues.isBranch(document)) {
      return;
    }
    Aliases aliases = new Aliases();
    long size = Descent.run(aliases.new Count(KeyPath.root(), document));
    long limit = FREE_NODES + MAX_GROWTH * aliases.entries;
    if (size > limit) {
      throw ParsedValues.refusal(
          aliases.largestRepeatAt,
          String.format(
              Locale.ROOT,
              "repeats another part, and such aliases multiply %,d entries into over %,d nodes",
              aliases.entries,
              limit));
    }
  }

  private final class Count implements Descent<Long> {
    private final KeyPath<String> path;
    private final Object branch;
    private final Iterator<?> parts;
    private int index = -1;
    private long size = 1;

    Count(KeyPath<String> path, Object branch) {
      this.path = path;
      this.branch = branch;
      parts = (branch instanceof Map<?, ?> map ? map.entrySet() : (List<?>) branch).iterator();
      expandedSizes.put(branch, OPEN);
    }

    @Override
    public @Nullable Descent<Long> next() {
      while (parts.hasNext()) {
        entries++;
        index++;
        Object part = parts.next();
        Map.Entry<?, ?> entry = branch instanceof Map ? (Map.Entry<?, ?>) part : null;
        Object content = entry == null ? part : entry.getValue();
        if (content == null || !ParsedValues.isBranch(content)) {
          accept(1L);
          continue;
        }
        KeyPath<String> place =
            path.child(
                entry == null ? String.valueOf(index) : ParsedValues.keyText(path, entry.getKey()));
        Long known = expandedSizes.get(content);
        if (known == null) {
          return new Count(place, content);
        }
        repeat(place, known);
      }
      return null;
    }

    private void repeat(KeyPath<String> place, long repeated) {
      if (repeated == OPEN) {
        throw ParsedValues.refusal(Reason.CYCLE, place, "is a map or list that contains itself");
      }
      if (repeated >= largestRepeat) {
        largestRepeat = repeated;
        largestRepeatAt = place;
      }
      accept(repeated);
    }

    @Override
    public void accept(Long below) {
      size = Math.min(COUNTLESS, size + below);
    }

    @Override
    public Long finish() {
      expandedSizes.put(branch, size);
      return size;
    }
  }
}
