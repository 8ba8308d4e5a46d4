package dev.coppice.json;

import dev.coppice.KeyPath;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A path is an array of keys. */
final class PathForm implements Form {
  @Override
  public void write(Object value, DeclaredType type, Output out) {
    Output.Writer keys = out.writer(type.parameter(0));
    out.startArray(value);
    ((KeyPath<?>) value).keys().forEach(keys::write);
    out.endArray();
  }

  @Override
  public Object read(DeclaredType type, Input in) {
    Input.Reader keys = in.reader(type.parameter(0));
    return KeyPath.ofAll(in.list("a path", index -> key(keys.read(), index, in)));
  }

  private static Object key(@Nullable Object key, int index, Input in) {
    if (key == null) {
      throw in.refusal("key " + index + " of a path is null");
    }
    return key;
  }

  /** As the key of a map, a path is its text; {@code keys} reads each segment as a map key. */
  static KeyPath<Object> readMapKey(String text, Function<String, Object> keys) {
    return KeyPath.ofAll(KeyPath.parse(text).keys().stream().map(keys).toList());
  }
}
