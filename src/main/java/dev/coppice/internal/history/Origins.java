package dev.coppice.internal.history;

/**
 * Tells which histories derive from one another. A history that is made from nothing, or read from
 * a store, gets a new object as its origin, and hands that very object to all that derive from it.
 * It refers to no history, so the ancestors can be collected.
 */
public final class Origins {
  private Origins() {}

  public static Object of(HistoryBase<?, ?> history) {
    return history.origin;
  }

  /** The same content, as a history that derives from no other. */
  public static <H> H startAt(Object origin, HistoryBase<?, H> history) {
    return history.withOrigin(origin);
  }
}
