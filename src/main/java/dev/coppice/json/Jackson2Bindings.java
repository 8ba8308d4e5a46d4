package dev.coppice.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.AbstractDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.deser.KeyDeserializers;
import com.fasterxml.jackson.databind.deser.std.StdKeyDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.ser.std.JsonValueSerializer;
import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.TreeException;
import java.io.IOException;
import java.io.Serial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Hands Jackson 2 the {@link Form} of each of our types, as {@link Registration} says. What the
 * mapper keeps is {@code Serializable}, since a mapper is.
 */
record Jackson2Bindings(Registration ours) implements Serializable {

  void install(Module.SetupContext context) {
    context.addSerializers(new ClaimedWriting());
    context.addDeserializers(new ClaimedReading());
    context.addKeyDeserializers(new OrdinalAsMapKey());
    context.addBeanSerializerModifier(new FilledInWriting());
    context.addBeanDeserializerModifier(new FilledInReading());
  }

  /** What Jackson's discovery finds. */
  public static final class Discovered extends SimpleModule {
    @Serial private static final long serialVersionUID = 1;

    public Discovered() {
      super("dev.coppice.discovered", Version.unknownVersion());
    }

    @Override
    public void setupModule(SetupContext context) {
      new Jackson2Bindings(new Registration(FieldNames.STANDARD, true)).install(context);
    }
  }

  private final class ClaimedWriting extends Serializers.Base implements Serializable {
    @Serial private static final long serialVersionUID = 2;

    @Override
    public @Nullable JsonSerializer<?> findSerializer(
        SerializationConfig config, JavaType type, BeanDescription bean) {
      return ours.claims(type.getRawClass()) ? new Serializer(type, ours) : null;
    }
  }

  private final class ClaimedReading extends Deserializers.Base implements Serializable {
    @Serial private static final long serialVersionUID = 2;

    @Override
    public @Nullable JsonDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription bean) {
      return ours.claims(type.getRawClass()) ? new Deserializer(type, ours) : null;
    }
  }

  private final class FilledInWriting extends BeanSerializerModifier implements Serializable {
    @Serial private static final long serialVersionUID = 2;

    @Override
    public JsonSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription bean, JsonSerializer<?> chosen) {
      boolean fillsIn = Registration.fillsIn(bean.getBeanClass());
      boolean givesWay =
          chosen instanceof JsonValueSerializer
              || chosen instanceof BeanSerializerBase
              || chosen instanceof UnknownSerializer
              || (chosen instanceof Serializer other && other.registration.discovered);
      return fillsIn && givesWay ? new Serializer(bean.getType(), ours) : chosen;
    }
  }

  private final class FilledInReading extends BeanDeserializerModifier implements Serializable {
    @Serial private static final long serialVersionUID = 2;

    @Override
    public JsonDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> chosen) {
      boolean fillsIn = Registration.fillsIn(bean.getBeanClass());
      boolean givesWay =
          chosen instanceof BeanDeserializerBase
              || chosen instanceof AbstractDeserializer
              || (chosen instanceof Deserializer other && other.registration.discovered);
      if (chosen instanceof BeanDeserializerBase && chosen.getObjectIdReader() != null) {
        ours.usesObjectIds = true;
      }
      return fillsIn && givesWay ? new Deserializer(bean.getType(), ours) : chosen;
    }

    @Override
    public KeyDeserializer modifyKeyDeserializer(
        DeserializationConfig config, JavaType type, KeyDeserializer chosen) {
      // Jackson 2's classes are too old to have nest hosts.
      boolean reflective = chosen.getClass().getEnclosingClass() == StdKeyDeserializer.class;
      return type.hasRawClass(KeyPath.class) && reflective ? new PathAsMapKey(type) : chosen;
    }
  }

  private static final class Serializer extends JsonSerializer<Object> implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    private final JavaType type;
    private final Registration registration;

    Serializer(JavaType type, Registration registration) {
      this.type = type;
      this.registration = registration;
    }

    @Override
    public void serialize(Object value, JsonGenerator generator, SerializerProvider context)
        throws IOException {
      try {
        Output out = new Jackson2Output(generator, context, registration.fieldNames);
        out.write(value, new Jackson2Type(type, context.getTypeFactory()));
      } catch (UncheckedIo e) {
        throw withAdvice(requireNonNull(e.getCause()));
      }
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator generator, SerializerProvider context, TypeSerializer types)
        throws IOException {
      // As for a scalar, so that the type id goes around our form and not among its fields.
      WritableTypeId id =
          types.writeTypePrefix(generator, types.typeId(value, JsonToken.VALUE_STRING));
      serialize(value, generator, context);
      types.writeTypeSuffix(generator, id);
    }
  }

  private static final class Deserializer extends JsonDeserializer<Object>
      implements ContextualDeserializer, Serializable {
    @Serial private static final long serialVersionUID = 1;

    private final JavaType type;
    private final Registration registration;

    Deserializer(JavaType type, Registration registration) {
      this.type = type;
      this.registration = registration;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      // The usual case of OrdinalForm, without an Input for each key.
      if (type.hasRawClass(Ordinal.class)
          && parser.hasToken(JsonToken.VALUE_NUMBER_INT)
          && parser.getNumberType() == JsonParser.NumberType.INT) {
        return new Ordinal(parser.getIntValue());
      }
      try {
        Input in = new Jackson2Input(parser, context, registration);
        return Registration.form(type.getRawClass())
            .read(new Jackson2Type(type, context.getTypeFactory()), in);
      } catch (UncheckedIo e) {
        throw withAdvice(requireNonNull(e.getCause()));
      }
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property)
        throws JsonMappingException {
      String fault = property == null ? null : Registration.faultOfProperty(property.getName());
      return fault == null ? this : context.reportBadDefinition(type, fault);
    }
  }

  private static final class PathAsMapKey extends KeyDeserializer implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    private final JavaType type;

    PathAsMapKey(JavaType type) {
      this.type = type;
    }

    @Override
    public Object deserializeKey(String text, DeserializationContext context) throws IOException {
      KeyDeserializer keys = context.findKeyDeserializer(type.containedTypeOrUnknown(0), null);
      try {
        return PathForm.readMapKey(
            text, key -> UncheckedIo.get(() -> keys.deserializeKey(key, context)));
      } catch (UncheckedIo e) {
        throw e.getCause();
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
        JavaType type, DeserializationConfig config, BeanDescription bean) {
      return type.hasRawClass(Ordinal.class) ? this : null;
    }

    @Override
    public Object deserializeKey(String text, DeserializationContext context) throws IOException {
      try {
        return new Ordinal(Integer.parseInt(text));
      } catch (NumberFormatException e) {
        throw context.weirdKeyException(Ordinal.class, text, OrdinalForm.BAD_MAP_KEY);
      }
    }
  }

  private static IOException withAdvice(IOException e) {
    if (e instanceof JsonProcessingException cause) {
      String message = Registration.withDepthAdvice(cause.getOriginalMessage());
      if (message != null) {
        return TooDeep.advised(message, cause);
      }
    }
    return e;
  }

  /** A class apart, since Jackson has no limit on nesting and no such exception before 2.15. */
  private static final class TooDeep {
    static IOException advised(String message, JsonProcessingException cause) {
      var advised = new StreamConstraintsException(message, cause.getLocation());
      advised.setStackTrace(cause.getStackTrace());
      return advised;
    }
  }
}
