package dev.coppice.internal;

import jakarta.json.bind.JsonbException;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.json.bind.serializer.JsonbSerializer;
import jakarta.json.bind.serializer.SerializationContext;
import jakarta.json.stream.JsonGenerator;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * JSON-B's part of {@link SerializerGuard}. It refuses only when a guard is written, since JSON-B
 * also inspects the types for which a user has registered an adapter.
 */
public final class JsonbRefusal
    implements PropertyVisibilityStrategy, JsonbSerializer<SerializerGuard> {
  @Override
  public boolean isVisible(Field field) {
    return field.getType() == SerializerGuard.class || Modifier.isPublic(field.getModifiers());
  }

  @Override
  public boolean isVisible(Method method) {
    return method.getReturnType() == SerializerGuard.class
        || Modifier.isPublic(method.getModifiers());
  }

  @Override
  public void serialize(SerializerGuard guard, JsonGenerator out, SerializationContext context) {
    throw new JsonbException(
        "JSON-B cannot write Coppice's types by reflection: give it Rows.fromTree(tree) as a list,"
            + " or register an adapter");
  }
}
