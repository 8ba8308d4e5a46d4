package dev.coppice.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.Serializers;

/** Hands Jackson the {@link Form} of each of our types. */
record Bindings(Dialect dialect) implements Serializers, Deserializers {
  private static final Map<Class<?>, Form> FORMS =
      Map.of(
          Tree.class, new TreeForm(),
          KeyPath.class, new PathForm(),
          Patch.class, new PatchForm(),
          History.class, new HistoryForm());

  private static final String DEPTH_ADVICE =
      "; each level of a tree nests twice. Raise maxNestingDepth in the streamReadConstraints and"
          + " streamWriteConstraints of the mapper's factory, or store Rows.fromTree(tree) instead";

  @Override
  public @Nullable ValueSerializer<?> findSerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription.Supplier description,
      JsonFormat.@Nullable Value format) {
    Form form = FORMS.get(type.getRawClass());
    return form == null ? null : new Serializer(form, type, dialect);
  }

  @Override
  public @Nullable ValueDeserializer<?> findBeanDeserializer(
      JavaType type, DeserializationConfig config, BeanDescription.Supplier description) {
    Form form = FORMS.get(type.getRawClass());
    return form == null ? null : new Deserializer(form, type, dialect);
  }

  @Override
  public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
    return FORMS.containsKey(type);
  }

  private static StreamConstraintsException withAdvice(StreamConstraintsException e) {
    String message = e.getOriginalMessage();
    if (!message.contains("nesting depth") || message.contains(DEPTH_ADVICE)) {
      return e;
    }
    var advised = new StreamConstraintsException(message + DEPTH_ADVICE, e.getLocation());
    advised.setStackTrace(e.getStackTrace());
    return advised;
  }

  private static final class Serializer extends ValueSerializer<Object> {
    private final Form form;
    private final JavaType type;
    private final Dialect dialect;

    Serializer(Form form, JavaType type, Dialect dialect) {
      this.form = form;
      this.type = type;
      this.dialect = dialect;
    }

    @Override
    public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
      try {
        form.write(value, type, new Output(generator, context, dialect));
      } catch (StreamConstraintsException e) {
        throw withAdvice(e);
      }
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator generator, SerializationContext context, TypeSerializer types) {
      // As for a scalar, so that the type id goes around our form and not among its fields.
      WritableTypeId id =
          types.writeTypePrefix(generator, context, types.typeId(value, JsonToken.VALUE_STRING));
      serialize(value, generator, context);
      types.writeTypeSuffix(generator, context, id);
    }
  }

  private static final class Deserializer extends ValueDeserializer<Object> {
    private final Form form;
    private final JavaType type;
    private final Dialect dialect;

    Deserializer(Form form, JavaType type, Dialect dialect) {
      this.form = form;
      this.type = type;
      this.dialect = dialect;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      try {
        return form.read(type, new Input(parser, context, dialect));
      } catch (StreamConstraintsException e) {
        throw withAdvice(e);
      }
    }
  }
}
