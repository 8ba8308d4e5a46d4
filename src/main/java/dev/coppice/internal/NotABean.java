package dev.coppice.internal;

import com.fasterxml.jackson.annotation.JsonValue;
import com.google.errorprone.annotations.DoNotCall;

/**
 * Stops the serializers that read getters, and costs no memory. They see only public methods, so
 * these two cannot be narrower. A subclass's fields must also lead to a {@link Guarded} object.
 *
 * <p>Annotations here and in subclasses must have no arguments, or users' compilers would warn
 * wherever the annotation's library is absent.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public abstract class NotABean {
  protected NotABean() {}

  /**
   * Always throws. The annotation keeps Jackson from writing the key of a map as its text.
   *
   * @hidden
   */
  @DoNotCall
  @JsonValue
  public final Object getSerializerGuard() {
    throw SerializerGuard.refusal();
  }

  /**
   * Always throws. Some serializers skip a property that has no setter.
   *
   * @hidden
   */
  @DoNotCall
  public final void setSerializerGuard(Object unused) {
    throw SerializerGuard.refusal();
  }
}
