package dev.coppice.internal;

import com.google.gson.Gson;
import com.google.gson.JsonIOException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;

/**
 * Gson's part of {@link SerializerGuard}. It refuses as soon as Gson inspects a type, since reading
 * an empty object would touch no field, and give an instance that no constructor has made.
 */
public final class GsonRefusal implements TypeAdapterFactory {
  @Override
  public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    throw new JsonIOException(
        "Gson cannot write or read Coppice's types by reflection: give it Rows.fromTree(tree) as a"
            + " list, or register a type adapter");
  }
}
