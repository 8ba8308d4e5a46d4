package dev.coppice.json;

import dev.coppice.KeyPath;
import tools.jackson.databind.JavaType;

/** A path is an array of keys. */
final class PathForm implements Form {
  @Override
  public void write(Object value, JavaType type, Output out) {
    Output.Writer keys = out.writer(type.containedTypeOrUnknown(0));
    out.generator().writeStartArray(value);
    ((KeyPath<?>) value).keys().forEach(keys::write);
    out.generator().writeEndArray();
  }

  @Override
  public Object read(JavaType type, Input in) {
    Input.Reader keys = in.reader(type.containedTypeOrUnknown(0));
    return KeyPath.ofAll(
        in.list(
            "a path",
            index -> {
              Object key = keys.read();
              if (key == null) {
                throw in.refusal("key " + index + " of a path is null");
              }
              return key;
            }));
  }
}
