package dev.coppice.history;

import org.jspecify.annotations.Nullable;

/** A subscription that lets go of its listener and its reference when it is closed. */
final class ListenerSubscription implements TreeRef.Subscription {
  /** It stays, so that a second close also waits for a delivery. It refers to no listener. */
  private final ListenerGate gate;

  private volatile @Nullable Runnable unregister;

  /** Two threads that close at once may both run {@code unregister}. */
  ListenerSubscription(ListenerGate gate, Runnable unregister) {
    this.gate = gate;
    this.unregister = unregister;
  }

  @Override
  public void close() {
    Runnable pending = unregister;
    if (pending != null) {
      pending.run();
      unregister = null;
    }
    gate.close();
  }
}
