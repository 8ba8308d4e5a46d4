package dev.coppice.examples.mergedriver;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.convert.Documents;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;

/** The text of a JSON or YAML file, with what it takes to write another version in its manner. */
public record DocumentFile(String name, String text, Encoding encoding) {
  static final String USUAL_IDS = "guid,id,name";

  /** Lists are keyed by the first of these fields that fits; -Dids=a,b names others. */
  public static final Documents DOCUMENTS =
      Documents.of(System.getProperty("ids", USUAL_IDS).strip().split("\\s*,\\s*", 0));

  private static final String MARK = "\uFEFF";

  record Encoding(Charset charset, boolean hasByteOrderMark) {
    byte[] encode(String text) {
      return ((hasByteOrderMark ? MARK : "") + text).getBytes(charset);
    }
  }

  /** A tree, and what the file holds beside it, such as comments. */
  public record Loaded(Tree<String, @Nullable Object> tree, List<Syntax.Extra> extras) {}

  /** {@code name} is what messages call the file. */
  public static DocumentFile read(Path path, String name) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new IOException(name + ": no readable file at " + path);
    }
    return decode(Files.readAllBytes(path), name);
  }

  private static DocumentFile decode(byte[] content, String name) throws IOException {
    YamlUnicodeReader reader = new YamlUnicodeReader(new ByteArrayInputStream(content));
    StringWriter decoded = new StringWriter();
    try {
      reader.transferTo(decoded);
    } catch (CharacterCodingException e) {
      throw notText(name, content, reader.getEncoding());
    }
    String text = decoded.toString();
    Charset charset = reader.getEncoding();
    if (text.contains("\0")) {
      throw notText(name, content, charset);
    }
    boolean hasMark = text.getBytes(charset).length < content.length;
    return new DocumentFile(name, text, new Encoding(charset, hasMark));
  }

  private static IOException notText(String name, byte[] content, Charset charset) {
    long line = (new String(content, charset).split("[\0\uFFFD]", -1)[0] + ".").lines().count();
    return new IOException(
        "%s: line %d is not %s text; save the file as UTF-8".formatted(name, line, charset));
  }

  /** By the extension of {@code fileName}, or else by how the text starts. */
  public Syntax syntax(String fileName) {
    String lower = fileName.toLowerCase(Locale.ROOT);
    boolean bracketed = text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[");
    boolean yaml = lower.endsWith(".yml") || lower.endsWith(".yaml");
    return !yaml && (bracketed || lower.endsWith(".json")) ? new JsonSyntax() : new YamlSyntax();
  }

  public Loaded load(Syntax syntax) throws IOException {
    if (text.isBlank()) {
      throw new IOException(name + ": the file is empty");
    }
    try {
      Syntax.Parsed parsed = syntax.read(text);
      if (!parsed.repeatedKeys().isEmpty()) {
        throw new IOException(parsed.repeatedKeys().get(0));
      }
      return new Loaded(DOCUMENTS.toTree(parsed.data()), parsed.extras());
    } catch (IOException | TreeException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    }
  }

  String newline() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }

  /** The text with these line ends, and with one after its last line too. */
  String wholeLines(String newline) {
    String lines = newline.equals(newline()) ? text : text.replaceAll("\r?\n", newline);
    return lines.isEmpty() || lines.endsWith("\n") ? lines : lines + newline;
  }
}
