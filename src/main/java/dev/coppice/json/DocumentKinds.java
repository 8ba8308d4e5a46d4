package dev.coppice.json;

import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.Text;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of a document's tree are declared as {@code Object}, so a {@link Kind} would come back
 * as a string, and an empty map as the text "MAP". It is therefore written as a tagged object.
 */
final class DocumentKinds {
  private static final String TAG = "coppice.kind";

  private DocumentKinds() {}

  /** For a kind that is declared as {@code Object}, and gets no type id. */
  static Consumer<Object> serializer(Output out) {
    return kind -> {
      out.startObject(kind);
      out.field(TAG, ((Kind) kind).name());
      out.endObject();
    };
  }

  /** Reads nodes' values of the declared type. */
  static Input.Reader values(DeclaredType declared, Input in) {
    Input.Reader plain = in.reader(declared);
    return declared.raw() == Object.class ? in.orNull(() -> untagged(plain.read(), in)) : plain;
  }

  private static @Nullable Object untagged(@Nullable Object value, Input in) {
    if (value instanceof Map<?, ?> map && map.size() == 1 && map.containsKey(TAG)) {
      return Stream.of(Kind.values())
          .filter(kind -> kind.name().equals(map.get(TAG)))
          .findAny()
          .orElseThrow(() -> in.refusal(Text.quote(map.get(TAG)) + " is no Documents.Kind"));
    }
    return value;
  }
}
