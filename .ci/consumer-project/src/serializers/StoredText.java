import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Base64;

/** The serial form as text, which any serializer can carry. */
public final class StoredText {
  private static final ObjectInputFilter ALLOWED =
      ObjectInputFilter.Config.createFilter("dev.coppice.**;java.lang.*;!*");

  private StoredText() {}

  public static String write(Serializable value) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  public static Object read(String text) throws IOException, ClassNotFoundException {
    try (var in =
        new ObjectInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      in.setObjectInputFilter(ALLOWED);
      return in.readObject();
    }
  }
}
