package dev.coppice.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.TreeException;
import java.io.Serial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.Version;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.KeyDeserializers;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.jdk.JDKKeyDeserializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.impl.UnknownSerializer;
import tools.jackson.databind.ser.jackson.JsonValueSerializer;

/** Hands Jackson 3 the {@link Form} of each of our types, as {@link Registration} says. */
record Jackson3Bindings(Registration ours) implements Serializable {

  void install(JacksonModule.SetupContext context) {
    Writing writing = new Writing();
    Reading reading = new Reading();
    context.addSerializers(writing).addSerializerModifier(writing);
    context.addDeserializers(reading).addDeserializerModifier(reading);
    context.addKeyDeserializers(new OrdinalAsMapKey());
  }

  /** What Jackson's discovery finds. Its name is its own, so it displaces no {@link TreeModule}. */
  public static final class Discovered extends SimpleModule {
    @Serial private static final long serialVersionUID = 1;

    public Discovered() {
      super("dev.coppice.discovered", Version.unknownVersion());
    }

    @Override
    public void setupModule(SetupContext context) {
      new Jackson3Bindings(new Registration(FieldNames.STANDARD, true)).install(context);
    }
  }

  private final class Writing extends ValueSerializerModifier implements Serializers {
    @Serial private static final long serialVersionUID = 2;

    @Override
    public @Nullable ValueSerializer<?> findSerializer(
        SerializationConfig config,
        JavaType type,
        BeanDescription.Supplier bean,
        JsonFormat.@Nullable Value format) {
      return ours.claims(type.getRawClass()) ? new Serializer(type, ours) : null;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> chosen) {
      boolean fillsIn = Registration.fillsIn(bean.getBeanClass());
      boolean givesWay =
          chosen instanceof JsonValueSerializer
              || chosen instanceof BeanSerializerBase
              || chosen instanceof UnknownSerializer
              || (chosen instanceof Serializer other && other.registration.discovered);
      return fillsIn && givesWay ? new Serializer(bean.getType(), ours) : chosen;
    }
  }

  private final class Reading extends ValueDeserializerModifier implements Deserializers {
    @Serial private static final long serialVersionUID = 2;

    @Override
    public @Nullable ValueDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
      return ours.claims(type.getRawClass()) ? new Deserializer(type, ours) : null;
    }

    @Override
    public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
      return Registration.fillsIn(type);
    }

    @Override
    public ValueDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> chosen) {
      boolean fillsIn = Registration.fillsIn(bean.getBeanClass());
      boolean givesWay =
          chosen instanceof BeanDeserializerBase
              || chosen instanceof AbstractDeserializer
              || (chosen instanceof Deserializer other && other.registration.discovered);
      if (chosen instanceof BeanDeserializerBase reflective
          && reflective.getObjectIdReader(null) != null) {
        ours.usesObjectIds = true;
      }
      return fillsIn && givesWay ? new Deserializer(bean.getType(), ours) : chosen;
    }

    @Override
    public KeyDeserializer modifyKeyDeserializer(
        DeserializationConfig config, JavaType type, KeyDeserializer chosen) {
      boolean reflective = chosen.getClass().getNestHost() == JDKKeyDeserializer.class;
      return type.hasRawClass(KeyPath.class) && reflective ? new PathAsMapKey(type) : chosen;
    }
  }

  private static final class Serializer extends ValueSerializer<Object> {
    private final JavaType type;
    private final Registration registration;

    Serializer(JavaType type, Registration registration) {
      this.type = type;
      this.registration = registration;
    }

    @Override
    public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
      try {
        Output out = new Jackson3Output(generator, context, registration.fieldNames);
        out.write(value, new Jackson3Type(type, context.getTypeFactory()));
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
    private final JavaType type;
    private final Registration registration;

    Deserializer(JavaType type, Registration registration) {
      this.type = type;
      this.registration = registration;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      // The usual case of OrdinalForm, without an Input for each key.
      if (type.hasRawClass(Ordinal.class)
          && parser.hasToken(JsonToken.VALUE_NUMBER_INT)
          && parser.getNumberType() == JsonParser.NumberType.INT) {
        return new Ordinal(parser.getIntValue());
      }
      try {
        Input in = new Jackson3Input(parser, context, registration);
        return Registration.form(type.getRawClass())
            .read(new Jackson3Type(type, context.getTypeFactory()), in);
      } catch (StreamConstraintsException e) {
        throw withAdvice(e);
      }
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      String fault = property == null ? null : Registration.faultOfProperty(property.getName());
      return fault == null ? this : context.reportBadDefinition(type, fault);
    }
  }

  private static final class PathAsMapKey extends KeyDeserializer {
    private final JavaType type;

    PathAsMapKey(JavaType type) {
      this.type = type;
    }

    @Override
    public Object deserializeKey(String text, DeserializationContext context) {
      KeyDeserializer keys = context.findKeyDeserializer(type.containedTypeOrUnknown(0), null);
      try {
        return PathForm.readMapKey(text, key -> keys.deserializeKey(key, context));
      } catch (TreeException e) {
        throw context.weirdKeyException(KeyPath.class, text, e.getMessage());
      }
    }
  }

  /** Also for a step of a path that is a map's key. Jackson has no choice of its own to replace. */
  private static final class OrdinalAsMapKey extends KeyDeserializer
      implements KeyDeserializers, Serializable {
    @Serial private static final long serialVersionUID = 1;

    @Override
    public @Nullable KeyDeserializer findKeyDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
      return type.hasRawClass(Ordinal.class) ? this : null;
    }

    @Override
    public Object deserializeKey(String text, DeserializationContext context) {
      try {
        return new Ordinal(Integer.parseInt(text));
      } catch (NumberFormatException e) {
        throw context.weirdKeyException(Ordinal.class, text, OrdinalForm.BAD_MAP_KEY);
      }
    }
  }

  private static StreamConstraintsException withAdvice(StreamConstraintsException e) {
    String message = Registration.withDepthAdvice(e.getOriginalMessage());
    if (message == null) {
      return e;
    }
    var advised = new StreamConstraintsException(message, e.getLocation());
    advised.setStackTrace(e.getStackTrace());
    return advised;
  }
}
