package dev.coppice.internal;

import com.google.gson.annotations.Expose;

/**
 * Stops the serializers that read fields, as well as those that read getters. One that is
 * registered for the subclass meets neither.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public abstract class Guarded extends NotABean {
  /** Gson can be told to skip every field that lacks the annotation. */
  @Expose
  @SuppressWarnings("unused") // Only reflection reads it.
  private final SerializerGuard guard = SerializerGuard.INSTANCE;

  protected Guarded() {}
}
