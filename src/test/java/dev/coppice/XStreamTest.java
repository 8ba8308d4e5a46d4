package dev.coppice;

import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.thoughtworks.xstream.XStream;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import dev.coppice.testing.Samples;
import dev.coppice.testing.Streams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** XStream stands for the serializers that run our serial forms on a stream of their own. */
class XStreamTest {
  static Stream<Object> values() {
    Tree<String, Object> document = Documents.of("id").toTree(List.of(Map.of("id", 1)));
    return Stream.of(
        Samples.TREE,
        wide(600),
        Samples.PATH,
        KeyPath.root(),
        Samples.PATCH,
        Samples.HISTORY,
        Samples.PLAIN_HISTORY,
        History.of(document).commit(document.withoutChildren()));
  }

  @ParameterizedTest
  @MethodSource("values")
  void readsBackWhatItWroteAndWhatFollows(Object value) {
    XStream xstream = new XStream();
    xstream.allowTypesByWildcard(new String[] {"dev.coppice.**"});
    List<Object> written = new ArrayList<>(List.of(value, "next"));
    assertEquals(written, xstream.fromXML(xstream.toXML(written)));
  }

  @Test
  void aSubclassOfTheJdksStreamStillRefusesLeftOverData() throws IOException {
    byte[] oneChildTooMany =
        new String(Streams.serialize(tree("zz(a, b)")), ISO_8859_1)
            .replace("zzpw\4\0\0\0\2", "zzpw\4\0\0\0\1")
            .getBytes(ISO_8859_1);
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(oneChildTooMany)) {}) {
      assertThatThrownBy(in::readObject).hasMessageEndingWith("more data than its counts announce");
    }
  }
}
