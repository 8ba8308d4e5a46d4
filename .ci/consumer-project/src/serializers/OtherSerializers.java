import com.alibaba.fastjson2.JSON;
import com.caucho.hessian.io.Hessian2Input;
import com.caucho.hessian.io.Hessian2Output;
import com.esotericsoftware.kryo.kryo5.Kryo;
import com.esotericsoftware.kryo.kryo5.io.Input;
import com.esotericsoftware.kryo.kryo5.io.Output;
import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.Moshi;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import io.protostuff.LinkedBuffer;
import io.protostuff.ProtostuffIOUtil;
import io.protostuff.Schema;
import io.protostuff.runtime.RuntimeSchema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** Sends the four serializable types, as StoredText, through other serializers. */
public final class OtherSerializers {
  /** A class of the user's. */
  public static final class Message implements Serializable {
    public String content;
  }

  private interface RoundTrip {
    Message of(Message message) throws IOException;
  }

  private static final Map<String, RoundTrip> SERIALIZERS =
      Map.of(
          "fastjson2", message -> JSON.parseObject(JSON.toJSONString(message), Message.class),
          "SnakeYAML", message -> new Yaml().loadAs(new Yaml().dumpAsMap(message), Message.class),
          "Moshi", OtherSerializers::moshi,
          "Hessian", OtherSerializers::hessian,
          "kryo5", OtherSerializers::kryo5,
          "protostuff", OtherSerializers::protostuff);

  private OtherSerializers() {}

  public static void main(String[] args) throws Exception {
    Tree<String, Integer> before = Tree.node("r", Tree.of("é", 1));
    Tree<String, Integer> after = before.add(Tree.of("b", 2));
    List<Serializable> values =
        List.of(
            after,
            KeyPath.of("a", "b"),
            Patch.between(before, after),
            History.of(before).commit(after));
    for (var serializer : SERIALIZERS.entrySet()) {
      for (Serializable value : values) {
        Message message = new Message();
        message.content = StoredText.write(value);
        Object read = StoredText.read(serializer.getValue().of(message).content);
        if (!value.equals(read)) {
          throw new AssertionError(serializer.getKey() + " turned " + value + " into " + read);
        }
      }
      System.out.println("StoredText works with " + serializer.getKey() + ".");
    }
  }

  private static Message moshi(Message message) throws IOException {
    JsonAdapter<Message> adapter = new Moshi.Builder().build().adapter(Message.class);
    return adapter.fromJson(adapter.toJson(message));
  }

  private static Message hessian(Message message) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Hessian2Output out = new Hessian2Output(bytes);
    out.writeObject(message);
    out.close();
    return (Message) new Hessian2Input(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static Message kryo5(Message message) {
    Kryo kryo = new Kryo();
    kryo.register(Message.class);
    Output out = new Output(1024, -1);
    kryo.writeObject(out, message);
    return kryo.readObject(new Input(out.toBytes()), Message.class);
  }

  private static Message protostuff(Message message) {
    Schema<Message> schema = RuntimeSchema.getSchema(Message.class);
    byte[] bytes = ProtostuffIOUtil.toByteArray(message, schema, LinkedBuffer.allocate());
    Message read = schema.newMessage();
    ProtostuffIOUtil.mergeFrom(bytes, read, schema);
    return read;
  }
}
