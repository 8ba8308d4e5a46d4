import app.StoredTypes;
import com.alibaba.fastjson2.JSON;
import com.alibaba.fastjson2.JSONB;
import com.alibaba.fastjson2.JSONWriter;
import com.caucho.hessian.io.Hessian2Output;
import com.esotericsoftware.kryo.kryo5.Kryo;
import com.esotericsoftware.kryo.kryo5.io.Output;
import com.squareup.moshi.Moshi;
import io.protostuff.LinkedBuffer;
import io.protostuff.ProtostuffIOUtil;
import io.protostuff.runtime.RuntimeSchema;
import jakarta.json.bind.JsonbBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.introspector.BeanAccess;

/** Serializers that work by reflection must throw on each stored type, alone or in a field. */
public final class Refusals {
  private static final String ADVICE = "Rows.fromTree";

  /** A class of the user's. */
  public static final class Holder implements Serializable {
    public Object content;
  }

  private Refusals() {}

  public static void main(String[] args) throws Exception {
    check("fastjson2", JSON::toJSONString, ADVICE);
    check("fastjson2 by fields", v -> JSON.toJSONString(v, JSONWriter.Feature.FieldBased), ADVICE);
    check("fastjson2 as JSONB", JSONB::toBytes, ADVICE);
    check("Hessian", Refusals::hessian, ADVICE);
    check("Johnzon", JsonbBuilder.create()::toJson, ADVICE);
    check("kryo5", Refusals::kryo5, ADVICE);
    check(
        "Moshi",
        new Moshi.Builder().build().adapter(Object.class)::toJson,
        ADVICE,
        "abstract class dev.coppice");
    check("protostuff", value -> protostuff(value.getClass(), value), ADVICE);
    check("SnakeYAML", value -> new Yaml().dump(value), "serializerGuard");
    check("SnakeYAML by fields", Refusals::yamlByFields, "SimpleTimeZone");
  }

  private static void check(String name, StoredTypes.Writer writer, String... reasons)
      throws Exception {
    writer.write(holding("plain text")); // Or a refusal below would prove nothing.
    StoredTypes.checkRefusals(writer, reasons);
    StoredTypes.checkRefusals(value -> writer.write(holding(value)), reasons);
    System.out.println(name + " refuses every stored type.");
  }

  private static Holder holding(Object content) {
    Holder holder = new Holder();
    holder.content = content;
    return holder;
  }

  private static byte[] hessian(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Hessian2Output out = new Hessian2Output(bytes);
    out.getSerializerFactory().setAllowNonSerializable(true);
    out.writeObject(value);
    out.close();
    return bytes.toByteArray();
  }

  private static byte[] kryo5(Object value) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    Output out = new Output(1024, -1);
    kryo.writeClassAndObject(out, value);
    return out.toBytes();
  }

  private static <T> byte[] protostuff(Class<T> type, Object value) {
    return ProtostuffIOUtil.toByteArray(
        type.cast(value), RuntimeSchema.getSchema(type), LinkedBuffer.allocate());
  }

  private static String yamlByFields(Object value) {
    Yaml yaml = new Yaml();
    yaml.setBeanAccess(BeanAccess.FIELD);
    return yaml.dump(value);
  }
}
