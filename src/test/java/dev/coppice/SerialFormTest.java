package dev.coppice;

import static dev.coppice.TreeException.Reason.NO_SUCH_PATH;
import static dev.coppice.testing.Streams.deserialize;
import static dev.coppice.testing.Streams.roundTrip;
import static dev.coppice.testing.Streams.serialize;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static dev.coppice.testing.Trees.wide;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.change.Patch;
import dev.coppice.history.History;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Edited;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Samples;
import dev.coppice.testing.Streams;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamConstants;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerialFormTest {
  private static final Map<String, Object> SAMPLES =
      Map.of(
          "tree", Samples.TREE,
          "path", Samples.PATH,
          "patch", Samples.PATCH,
          "history", Samples.HISTORY,
          "plain-history", Samples.PLAIN_HISTORY);

  @Test
  @Tag("layout")
  void theStoredSamplesOfVersionOneStillRead() throws Exception {
    for (var sample : SAMPLES.entrySet()) {
      assertEquals(
          sample.getValue(),
          deserialize(Streams.resource("formats/v1/" + sample.getKey() + ".ser")));
      assertEquals(sample.getValue(), roundTrip(sample.getValue()));
    }
    assertEquals(wide(200), deserialize(Streams.resource("formats/v1/wide-tree.ser")));
  }

  @Provide
  Arbitrary<Edited<Tree<String, Integer>>> edited() {
    return PlainTrees.alike().edited(20);
  }

  @Property(tries = 100)
  void treesAndPatchesRoundTrip(@ForAll("edited") Edited<Tree<String, Integer>> edited) {
    Tree<String, Integer> tree = edited.before();
    Patch<String, Integer> patch = Patch.between(tree, edited.after());
    assertEquals(tree, roundTrip(tree));
    assertEquals(patch, roundTrip(patch));
  }

  @Test
  void aHistoryOfTreesGrowsWithItsEditsAndSharesAgainWhenLoaded() throws IOException {
    int one = serialize(Samples.edits(0, 9)).length;
    for (int cap : new int[] {2, 1000}) {
      assertThat(serialize(Samples.edits(200, cap)).length).isLessThan(one + 200 * 120);
      History<Tree<String, Integer>> loaded = roundTrip(Samples.edits(200, cap));
      assertEquals(Samples.edits(200, cap), loaded);
      assertEquals(4, unshared(loaded.undo().present(), loaded.present()));
    }
  }

  @Test
  void aRefusalKeepsItsPathThroughAStream() {
    TreeException refusal =
        roundTrip(assertThrows(TreeException.class, () -> tree("r").get(path("a/b"))));
    assertEquals(List.of(NO_SUCH_PATH, path("a/b")), List.of(refusal.reason(), refusal.path()));
  }

  private static byte[] edited(Object value, String good, String bad) throws IOException {
    String bytes = new String(serialize(value), ISO_8859_1);
    assertThat(bytes).containsOnlyOnce(good);
    return bytes.replace(good, bad).getBytes(ISO_8859_1);
  }

  private static String refusal(byte[] bytes) {
    return assertThrows(InvalidObjectException.class, () -> deserialize(bytes)).getMessage();
  }

  @Test
  void readingChecksEveryInvariantAgain() throws IOException {
    assertEquals("duplicate key \"aa\" under p", refusal(edited(tree("r(p(aa, zz))"), "zz", "aa")));
    assertEquals("a node's key is null", refusal(edited(tree("r(zz)"), "t\0\2zz", "p")));
    assertEquals("a key of a path is null", refusal(edited(path("zz"), "t\0\2zz", "p")));
    assertEquals(
        "a child count is negative: -16777216",
        refusal(edited(tree("zz"), "zzpw\4\0", "zzpw\4\377")));
    assertEquals(
        "a Tree has format version 2, but this release reads 1",
        refusal(edited(tree("r"), "w\4\0\0\0\1", "w\4\0\0\0\2")));
    Patch<String, Integer> patch = Patch.between(tree("r(p)"), tree("r(p(a))"));
    assertEquals(
        "a change is of the unknown kind 9",
        refusal(edited(patch, "\0\0\0\1\1\0", "\0\0\0\1\11\0")));
    assertEquals("a path leaves the root", refusal(edited(patch, "\1\1\0\0\0\0", "\1\1\0\0\0\1")));
    assertThat(refusal(edited(patch, "pw\4\0\0\0\0sr", "pw\4\377\0\0\0sr")))
        .contains("is negative");
    History<Tree<String, Integer>> history = History.of(tree("r(aa)")).commit(tree("r(aa=1)"));
    assertThat(refusal(edited(history, "\177\377\377\377", "\0\0\0\0")))
        .contains("1 steps, but a cap of 0");
  }

  @Test
  void aCountThatIsTooLowDropsNothingSilently() throws IOException {
    Patch<String, Integer> patch = Patch.between(tree("r"), tree("r=1"));
    for (byte[] bytes :
        List.of(
            edited(tree("zz(a, b)"), "zzpw\4\0\0\0\2", "zzpw\4\0\0\0\1"),
            edited(path("a/b"), "\0\0\0\1\0\0\0\2", "\0\0\0\1\0\0\0\1"),
            edited(patch, "\0\1\0\0\0\1\3", "\0\1\0\0\0\0\3"),
            edited(History.of("zz").checkpoint("c"), "\0\0\0\1t\0\1c", "\0\0\0\0t\0\1c"))) {
      assertThat(refusal(bytes)).endsWith("has more data than its counts announce");
    }
  }

  @Test
  void nothingIsAllocatedOnTheWordOfACount() throws IOException {
    String most = "\177\377\377\377";
    for (byte[] bytes :
        List.of(
            edited(tree("zz"), "zzpw\4\0\0\0\0", "zzpw\4" + most),
            edited(ROOT, "w\10\0\0\0\1\0\0\0\0", "w\10\0\0\0\1" + most),
            edited(Patch.ofAll(List.of()), "w\10\0\0\0\1\0\0\0\0", "w\10\0\0\0\1" + most),
            edited(History.of("zz"), "zzw\10\0\0\0\0", "zzw\10" + most))) {
      assertThrows(IOException.class, () -> deserialize(bytes));
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Tree.class, KeyPath.class, Patch.class, History.class})
  void aStreamThatBypassesTheProxyIsRefused(Class<?> type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeShort(ObjectStreamConstants.STREAM_MAGIC);
    out.writeShort(ObjectStreamConstants.STREAM_VERSION);
    out.write(new byte[] {ObjectStreamConstants.TC_OBJECT, ObjectStreamConstants.TC_CLASSDESC});
    out.writeUTF(type.getName());
    out.writeLong(ObjectStreamClass.lookup(type).getSerialVersionUID());
    out.writeByte(ObjectStreamConstants.SC_SERIALIZABLE);
    out.writeShort(0);
    out.write(new byte[] {ObjectStreamConstants.TC_ENDBLOCKDATA, ObjectStreamConstants.TC_NULL});
    assertEquals(
        "a " + type.getSimpleName() + " is read only through its serial form",
        refusal(bytes.toByteArray()));
  }

  @Test
  @Timeout(60)
  void fuzzedStreamsGiveASoundValueOrACheckedException() throws IOException {
    Random random = new Random(1);
    int accepted = 0;
    for (Object sample : new TreeMap<>(SAMPLES).values()) {
      byte[] good = serialize(sample);
      // The outermost class descriptor ends in "xp". The JDK reads it before any code of ours runs.
      int ours = new String(good, ISO_8859_1).indexOf("xp") + 2;
      for (int i = 0; i < 4000; i++) {
        byte[] bytes =
            Arrays.copyOf(good, i % 20 == 0 ? random.nextInt(ours + 1, good.length) : good.length);
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
          int at = random.nextInt(ours, bytes.length);
          bytes[at] =
              (byte)
                  (random.nextBoolean() ? random.nextInt(256) : bytes[at] + random.nextInt(5) - 2);
        }
        Object value;
        try {
          value = deserialize(bytes);
        } catch (IOException | ClassNotFoundException refused) {
          continue;
        }
        accepted++;
        if (value instanceof Tree<?, ?> tree) {
          Invariants.check(tree);
        }
        assertEquals(value, roundTrip(value));
      }
    }
    assertThat(accepted).isBetween(500, 10_000);
  }
}
