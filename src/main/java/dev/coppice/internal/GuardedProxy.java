package dev.coppice.internal;

import java.io.Serializable;
import java.util.Enumeration;

/**
 * A serial proxy that stops the serializers, such as Hessian, that call {@code writeReplace} but
 * never {@code writeObject}. They write an enumeration by its elements, and this one throws. A
 * {@link Guarded} field would also stop XStream, which runs the proxy properly.
 */
@SuppressWarnings("JdkObsolete") // It is never enumerated.
public interface GuardedProxy extends Serializable, Enumeration<Object> {
  @Override
  default boolean hasMoreElements() {
    throw SerializerGuard.refusal();
  }

  @Override
  default Object nextElement() {
    throw SerializerGuard.refusal();
  }
}
