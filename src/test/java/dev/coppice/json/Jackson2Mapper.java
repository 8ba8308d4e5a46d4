package dev.coppice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectMapper.DefaultTyping;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperBuilder;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.yaml.YAMLAnchorReplayingFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.coppice.KeyPath;
import dev.coppice.change.Change;
import dev.coppice.testing.Samples;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.lang.reflect.Type;

record Jackson2Mapper(ObjectMapper mapper) implements Mapper {
  static Jackson2Mapper of(Format format, Setting... settings) {
    MapperBuilder<?, ?> builder =
        switch (format) {
          case JSON -> JsonMapper.builder();
          case DEEP_JSON -> JsonMapper.builder(Newer.deep());
          case YAML -> YAMLMapper.builder();
          case YAML_WITH_ALIASES -> Newer.resolvingAliases();
        };
    builder.addModules(new Jdk8Module(), new JavaTimeModule());
    for (Setting setting : settings) {
      switch (setting) {
        case STANDARD -> builder.addModule(new Jackson2Module());
        case RUBY -> builder.addModule(Jackson2Module.rubyTree());
        case D3 -> builder.addModule(Jackson2Module.withFields("name", "value", "children"));
        case LENIENT -> builder.addModule(new Jackson2Module().ignoringUnknownFields());
        case DISCOVERY -> builder.findAndAddModules();
        case OWN_SERIALIZERS -> builder.addModule(ownSerializers());
        case CHANGE_MIX_IN -> builder.addMixIn(Change.class, Jackson.ChangeMixIn.class);
        case NUMBERS_AS_STRINGS ->
            ((JsonMapper.Builder) builder).enable(JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS);
        case NO_ANNOTATIONS -> builder.disable(MapperFeature.USE_ANNOTATIONS);
        case DEFAULT_TYPING ->
            builder.activateDefaultTyping(
                BasicPolymorphicTypeValidator.builder().allowIfSubType("dev.coppice.").build(),
                DefaultTyping.JAVA_LANG_OBJECT);
      }
    }
    return new Jackson2Mapper(builder.build());
  }

  /** A class apart, so that the oldest Jackson need not link it. */
  private static final class Newer {
    static YAMLMapper.Builder resolvingAliases() {
      return YAMLMapper.builder(new YAMLAnchorReplayingFactory());
    }

    static JsonFactory deep() {
      return JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(200_001).build())
          .streamWriteConstraints(StreamWriteConstraints.builder().maxNestingDepth(200_001).build())
          .build();
    }
  }

  @SuppressWarnings("unchecked") // Each sample is of its class.
  private static SimpleModule ownSerializers() {
    SimpleModule own = new SimpleModule("own");
    Jackson.SAMPLES.forEach(
        (type, sample) -> {
          own.addSerializer(
              type,
              new JsonSerializer<Object>() {
                @Override
                public void serialize(Object value, JsonGenerator out, SerializerProvider context)
                    throws IOException {
                  out.writeString("mine");
                }
              });
          own.addDeserializer(
              (Class<Object>) type,
              new JsonDeserializer<>() {
                @Override
                public Object deserialize(JsonParser in, DeserializationContext context) {
                  return sample;
                }
              });
        });
    return own.addKeyDeserializer(
        KeyPath.class,
        new KeyDeserializer() {
          @Override
          public Object deserializeKey(String key, DeserializationContext context) {
            return Samples.PATH;
          }
        });
  }

  @Override
  public String write(Object value) throws IOException {
    return mapper.writeValueAsString(value);
  }

  @Override
  public byte[] bytes(Object value) throws IOException {
    return mapper.writeValueAsBytes(value);
  }

  @Override
  public void write(Object value, OutputStream stream, Route route) throws IOException {
    switch (route) {
      case STREAM -> mapper.writeValue(stream, value);
      case WRITER -> mapper.writeValue(new OutputStreamWriter(stream, UTF_8), value);
      case OWN_GENERATOR -> {
        try (var generator = mapper.createGenerator(stream)) {
          mapper.writeValue(generator, value);
        }
      }
      case SEQUENCE -> {
        try (var values = mapper.writer().writeValuesAsArray(stream)) {
          values.write(value);
        }
      }
    }
  }

  @Override
  public Object read(byte[] bytes, Type type) throws IOException {
    return mapper.readValue(bytes, mapper.constructType(type));
  }

  @Override
  public Object convert(Object value, Type type) throws IOException {
    return mapper.treeToValue(mapper.valueToTree(value), mapper.constructType(type));
  }
}
