package dev.coppice.internal;

import jakarta.json.bind.JsonbException;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * JSON-B's part of {@link SerializerGuard}. It refuses only when a guard is written, since JSON-B
 * also inspects the types for which a user has registered an adapter.
 */
public final class JsonbRefusal
    implements PropertyVisibilityStrategy, JsonbAdapter<SerializerGuard, String> {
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
  public String adaptToJson(SerializerGuard guard) {
    throw refusal();
  }

  @Override
  public SerializerGuard adaptFromJson(String text) {
    throw refusal();
  }

  private static JsonbException refusal() {
    return new JsonbException(
        "JSON-B cannot write or read Coppice's types by reflection: give it Rows.fromTree(tree) as a"
            + " list, or register an adapter");
  }
}
