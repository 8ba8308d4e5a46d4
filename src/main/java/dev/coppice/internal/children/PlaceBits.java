package dev.coppice.internal.children;

/** Arithmetic on places: the packed ways from the root of an order tree to a child. */
final class PlaceBits {
  private PlaceBits() {}

  static long ofIndex(Span<?> root, int index) {
    long place = 0;
    int rest = index;
    Span<?> span = root;
    while (span instanceof Branch<?> branch) {
      int slot;
      // Count from the nearer end, which makes appending cheap.
      if (rest < branch.count / 2) {
        for (slot = 0; rest >= branch.spans[slot].count; slot++) {
          rest -= branch.spans[slot].count;
        }
      } else {
        rest -= branch.count;
        for (slot = branch.spans.length; rest < 0; ) {
          rest += branch.spans[--slot].count;
        }
      }
      place |= (long) slot << branch.shift;
      span = branch.spans[slot];
    }
    return place | rest;
  }

  static long ofWeight(Span<?> root, int node) {
    long place = 0;
    int rest = node;
    Span<?> span = root;
    while (span instanceof Branch<?> branch) {
      int slot = 0;
      while (rest >= branch.spans[slot].weight) {
        rest -= branch.spans[slot++].weight;
      }
      place |= (long) slot << branch.shift;
      span = branch.spans[slot];
    }
    Flat<?> flat = (Flat<?>) span;
    int offset = 0;
    while (rest >= flat.item(offset).size()) {
      rest -= flat.item(offset++).size();
    }
    return place | offset;
  }

  static int toIndex(Span<?> root, long place) {
    int index = Span.offset(place);
    Span<?> span = root;
    while (span instanceof Branch<?> branch) {
      int slot = branch.slot(place);
      for (int i = 0; i < slot; i++) {
        index += branch.spans[i].count;
      }
      span = branch.spans[slot];
    }
    return index;
  }

  static int weightBefore(Span<?> span, long place) {
    int weight = 0;
    if (span instanceof Branch<?> branch) {
      int slot = branch.slot(place);
      for (int i = 0; i < slot; i++) {
        weight += branch.spans[i].weight;
      }
      return weight + weightBefore(branch.spans[slot], place);
    }
    int end = span instanceof HashedArray ? (int) place : Span.offset(place);
    for (int offset = 0; offset < end; offset++) {
      weight += ((Flat<?>) span).item(offset).size();
    }
    return weight;
  }

  static long after(Span<?> root, long place) {
    // Step right at the lowest level that has room, and take the leftmost way below it.
    int shift = 0;
    Span<?> span = root;
    while (span instanceof Branch<?> branch) {
      int slot = branch.slot(place);
      if (slot + 1 < branch.spans.length) {
        shift = branch.shift;
      }
      span = branch.spans[slot];
    }
    return Span.offset(place) + 1 < span.count ? place + 1 : ((place >>> shift) + 1) << shift;
  }

  static long before(Span<?> root, long place) {
    // Subtracting sets all bits below the level that steps left; cut those down to the last slots.
    long bound = place - 1;
    long previous = 0;
    Span<?> span = root;
    while (span instanceof Branch<?> branch) {
      int slot = Math.min(branch.slot(bound), branch.spans.length - 1);
      previous |= (long) slot << branch.shift;
      span = branch.spans[slot];
    }
    return previous | Math.min(Span.offset(bound), span.count - 1);
  }
}
