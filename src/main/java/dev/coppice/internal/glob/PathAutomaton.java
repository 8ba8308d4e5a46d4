package dev.coppice.internal.glob;

import dev.coppice.internal.glob.GlobSegment.AnyLevels;
import dev.coppice.internal.glob.GlobSegment.Literal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches a path key by key. Its state is the <em>places</em>: in rising order, the indexes of all
 * segments that could take the next key. The place past the last segment means a match.
 *
 * @param segments no two neighbours are both {@code **}
 */
public record PathAutomaton(List<GlobSegment> segments) {

  public boolean matches(List<String> keys) {
    int[] places = start();
    for (String key : keys) {
      places = after(places, key);
    }
    return isMatch(places);
  }

  int[] start() {
    return isAnyLevels(0) ? new int[] {0, 1} : new int[] {0};
  }

  int[] after(int[] places, String key) {
    int[] next = new int[places.length + 1];
    int count = 0;
    for (int place : places) {
      if (place < segments.size() && segments.get(place).matches(key)) {
        int reached = isAnyLevels(place) ? place : place + 1;
        if (isAnyLevels(reached)) {
          // Whatever an earlier place could still match, these stars match too.
          next[0] = reached++;
          count = 1;
        }
        next[count++] = reached;
      }
    }
    return Arrays.copyOf(next, count);
  }

  boolean isMatch(int[] places) {
    return places.length > 0 && places[places.length - 1] == segments.size();
  }

  /** Whether a path that ends with this key matches. It asks only the segment that may be last. */
  boolean isMatchAfter(int[] places, String key) {
    int last = segments.size() - 1;
    for (int i = places.length - 1; i >= 0; i--) {
      int place = places[i];
      boolean mayBeLast = place == last || (place == last - 1 && isAnyLevels(last));
      if (mayBeLast && segments.get(place).matches(key)) {
        return true;
      }
    }
    return false;
  }

  boolean canGoDeeper(int[] places) {
    return places.length > 0 && places[0] < segments.size();
  }

  /** The only key with which a path that can go deeper does, or null if there may be several. */
  @Nullable String onlyKey(int[] places) {
    return places.length == 1 && segments.get(places[0]) instanceof Literal literal
        ? literal.text()
        : null;
  }

  private boolean isAnyLevels(int place) {
    return place < segments.size() && segments.get(place) instanceof AnyLevels;
  }
}
