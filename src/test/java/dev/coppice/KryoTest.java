package dev.coppice;

import static dev.coppice.testing.Trees.chain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Samples;
import dev.coppice.testing.SmallStack;
import java.nio.file.Path;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Kryo with the registration that the manual gives. */
class KryoTest {
  /** As Spark and Flink set it up: any class goes, and needs no constructor. */
  static Kryo unregistered() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(true);
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    return kryo;
  }

  static Kryo registered() {
    Kryo kryo = unregistered();
    for (Class<?> type : List.of(Tree.class, KeyPath.class, Patch.class, History.class)) {
      kryo.register(type, new JavaSerializer());
    }
    return kryo;
  }

  static byte[] write(Kryo kryo, Object value) {
    Output out = new Output(1024, -1);
    kryo.writeClassAndObject(out, value);
    return out.toBytes();
  }

  private static Object read(Kryo kryo, byte[] bytes) {
    return kryo.readClassAndObject(new Input(bytes));
  }

  @Test
  void everyStoredTypeComesBackEqual() {
    Object[] all = {
      Samples.TREE,
      Samples.PATH,
      "between",
      Samples.PATCH,
      Samples.HISTORY,
      Samples.PLAIN_HISTORY,
      chain(3)
    };
    assertThat((Object[]) read(registered(), write(registered(), all))).containsExactly(all);
  }

  @Test
  void aDefaultSerializerServesAsWell() {
    Kryo kryo = unregistered();
    kryo.addDefaultSerializer(Tree.class, JavaSerializer.class);
    assertEquals(Samples.TREE, read(kryo, write(kryo, Samples.TREE)));
  }

  @Test
  void aCopyInMemoryNeedsNoRegistration() {
    assertEquals(Samples.TREE, unregistered().copy(Samples.TREE));
    assertEquals(Samples.PATH, unregistered().copy(Samples.PATH));
    // Kryo 4 cannot copy a record, such as a change.
    Patch<String, Integer> empty = Patch.between(Samples.TREE, Samples.TREE);
    assertEquals(empty, unregistered().copy(empty));
    assertThatThrownBy(() -> write(unregistered(), unregistered().copy(Samples.TREE)))
        .hasMessageContaining("new JavaSerializer()");
  }

  @Test
  void anyDepthWorks() {
    Tree<String, Integer> deep = chain(50_000);
    assertEquals(deep, SmallStack.call(() -> read(registered(), write(registered(), deep))));
  }

  /** An enum's hash differs from one JVM to the next. */
  @Test
  void enumKeysThatAnotherJvmWroteAreFound() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process writer =
        new ProcessBuilder(
                java, "-XX:TieredStopAtLevel=1", "-cp", classPath, OtherJvm.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Object[] written = (Object[]) read(registered(), writer.getInputStream().readAllBytes());
    assertEquals(0, writer.waitFor());
    assertThat(written[0]).isNotEqualTo(ChronoField.YEAR.hashCode());
    assertEquals(KeyPath.of(ChronoField.YEAR), written[1]);
    @SuppressWarnings("unchecked")
    var tree = (Tree<ChronoField, String>) written[2];
    Invariants.check(tree);
    assertThat(ChronoField.values())
        .allMatch(key -> tree.get(KeyPath.of(key)).value().equals(key.name()));
  }

  static final class OtherJvm {
    public static void main(String[] args) throws Exception {
      var leaves = Stream.of(ChronoField.values()).map(key -> Tree.of(key, key.name())).toList();
      Tree<ChronoField, String> tree = Tree.ofAll(ChronoField.ERA, "root", leaves);
      Object[] all = {ChronoField.YEAR.hashCode(), KeyPath.of(ChronoField.YEAR), tree};
      System.out.write(write(registered(), all));
      System.out.flush();
    }
  }
}
