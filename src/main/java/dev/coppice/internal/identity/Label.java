package dev.coppice.internal.identity;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The key of a node in an image, where its real key would be misleading.
 *
 * @param name the part of the real key that is data, if any
 * @param identity tells the node from its namesakes; mostly its {@link Lineage}
 * @param address a real key that the node has had, which is only for display
 */
record Label(@Nullable Object name, Object identity, Object address) {
  /** A label that no other node has. */
  static Label fresh(@Nullable Object name, Object address) {
    return new Label(name, new Object(), address);
  }

  /** The name in any key of an image. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Names are real keys.
  static <K> @Nullable K nameIn(Object key) {
    return (K) (key instanceof Label label ? label.name : key);
  }

  /** A real key for any key of an image. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Addresses are real keys.
  static <K> K addressIn(Object key) {
    return (K) (key instanceof Label label ? label.address : key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label label
        && identity == label.identity
        && Objects.equals(name, label.name);
  }

  @Override
  public int hashCode() {
    return 31 * identity.hashCode() + Objects.hashCode(name);
  }

  @Override
  public String toString() {
    return address.toString();
  }
}
