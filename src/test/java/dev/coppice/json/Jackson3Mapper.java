package dev.coppice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.KeyPath;
import dev.coppice.change.Change;
import dev.coppice.testing.Samples;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.lang.reflect.Type;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.dataformat.yaml.YAMLAnchorReplayingFactory;
import tools.jackson.dataformat.yaml.YAMLMapper;

record Jackson3Mapper(ObjectMapper mapper) implements Mapper {
  static Jackson3Mapper of(Format format, Setting... settings) {
    MapperBuilder<?, ?> builder =
        switch (format) {
          case JSON -> JsonMapper.builder();
          case DEEP_JSON -> JsonMapper.builder(deep());
          case YAML -> YAMLMapper.builder();
          case YAML_WITH_ALIASES -> YAMLMapper.builder(new YAMLAnchorReplayingFactory());
        };

    for (Setting setting : settings) {
      switch (setting) {
        case STANDARD -> builder.addModule(new TreeModule());
        case RUBY -> builder.addModule(TreeModule.rubyTree());
        case D3 -> builder.addModule(TreeModule.withFields("name", "value", "children"));
        case LENIENT -> builder.addModule(new TreeModule().ignoringUnknownFields());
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
    return new Jackson3Mapper(builder.build());
  }

  private static JsonFactory deep() {
    return JsonFactory.builder()
        .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(200_001).build())
        .streamWriteConstraints(StreamWriteConstraints.builder().maxNestingDepth(200_001).build())
        .build();
  }

  @SuppressWarnings("unchecked") // Each sample is of its class.
  private static SimpleModule ownSerializers() {
    SimpleModule own = new SimpleModule("own");
    Jackson.SAMPLES.forEach(
        (type, sample) -> {
          own.addSerializer(
              type,
              new ValueSerializer<Object>() {
                @Override
                public void serialize(
                    Object value, JsonGenerator out, SerializationContext context) {
                  out.writeString("mine");
                }
              });
          own.addDeserializer(
              (Class<Object>) type,
              new ValueDeserializer<>() {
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
  public String write(Object value) {
    return mapper.writeValueAsString(value);
  }

  @Override
  public byte[] bytes(Object value) {
    return mapper.writeValueAsBytes(value);
  }

  @Override
  public void write(Object value, OutputStream stream, Route route) {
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
  public Object read(byte[] bytes, Type type) {
    return mapper.readValue(bytes, mapper.constructType(type));
  }

  @Override
  public Object convert(Object value, Type type) {
    return mapper.treeToValue(mapper.valueToTree(value), mapper.constructType(type));
  }
}
