package dev.coppice.examples;

import static org.snakeyaml.engine.v2.common.ScalarStyle.DOUBLE_QUOTED;
import static org.snakeyaml.engine.v2.common.ScalarStyle.PLAIN;
import static org.snakeyaml.engine.v2.common.ScalarStyle.SINGLE_QUOTED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.comments.CommentType;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import org.snakeyaml.engine.v2.tokens.CommentToken;
import org.snakeyaml.engine.v2.tokens.TagToken;
import org.snakeyaml.engine.v2.tokens.TagTuple;
import org.snakeyaml.engine.v2.tokens.Token;

/**
 * YAML in which every scalar stays text. An ordinary loader may turn {@code on} into {@code true}
 * and {@code 1.10} into {@code 1.1}, and Jackson's reads the alias {@code *a} as the text "a".
 */
final class YamlSyntax implements Syntax {
  private static final int MAX_DEPTH = 255;
  private static final Pattern FLUSH_LIST = Pattern.compile("(?m)^( *)[^\\s-].*:\\R\\1- ");

  /** A scalar as it was written. Whether it had quotes counts, but not which. */
  private record Scalar(Tag tag, String text, ScalarStyle style) {
    private boolean isQuoted() {
      return style != PLAIN && tag.equals(Tag.STR);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Scalar scalar
          && tag.equals(scalar.tag)
          && text.equals(scalar.text)
          && isQuoted() == scalar.isQuoted();
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** Several documents read as a list. */
  @Override
  public Parsed read(String text) throws IOException {
    try {
      List<String> losses = scan(text);
      List<Object> documents = new ArrayList<>();
      for (Node document : new Compose(settings(text, false)).composeAllFromString(text)) {
        if (documents.size() == 1) {
          losses.add("a second document" + at(document.getStartMark()));
        }
        documents.add(data(document, new IdentityHashMap<>(), losses));
      }
      return new Parsed(documents.size() == 1 ? documents.get(0) : documents, losses);
    } catch (YamlEngineException e) {
      throw new IOException(String.valueOf(e.getMessage()).strip(), e);
    }
  }

  private static LoadSettings settings(String text, boolean comments) {
    return LoadSettings.builder()
        .setLabel("the file")
        .setSchema(new FailsafeSchema())
        .setParseComments(comments)
        .setBufferSize(text.length() + 1) // The reader fails if a buffer ends within an emoji.
        .setCodePointLimit(Integer.MAX_VALUE)
        .setMaxAliasesForCollections(Integer.MAX_VALUE) // Documents refuses those that multiply.
        .setAllowNonScalarKeys(true) // So that we can refuse them with the line.
        .build();
  }

  /** Finds what nodes do not keep, and refuses a depth that would overflow the parser's stack. */
  private static List<String> scan(String text) throws IOException {
    List<String> losses = new ArrayList<>();
    LoadSettings settings = settings(text, true);
    ScannerImpl tokens = new ScannerImpl(settings, new StreamReader(settings, text));
    for (int depth = 0; !tokens.checkToken(Token.ID.StreamEnd); ) {
      Token token = tokens.next();
      String at = at(token.getStartMark());
      switch (token.getTokenId()) {
        case BlockMappingStart, BlockSequenceStart, FlowMappingStart, FlowSequenceStart -> depth++;
        case BlockEnd, FlowMappingEnd, FlowSequenceEnd -> depth--;
        case Anchor -> losses.add("an anchor" + at);
        case Directive -> losses.add("a directive" + at);
        default -> {}
      }
      if (depth > MAX_DEPTH) {
        throw new IOException("more than " + MAX_DEPTH + " levels" + at);
      } else if (token instanceof CommentToken c && c.getCommentType() != CommentType.BLANK_LINE) {
        losses.add("a comment" + at);
      } else if (token instanceof TagToken tag && !isLocal(tag.getValue())) {
        losses.add("a global tag" + at);
      }
    }
    return losses;
  }

  private static boolean isLocal(TagTuple tag) {
    return tag.getHandle().filter("!"::equals).isPresent();
  }

  /** An alias gives the same instance as its anchor, so nothing is expanded here. */
  private static Object data(Node node, IdentityHashMap<Node, Object> seen, List<String> losses)
      throws IOException {
    if (node instanceof ScalarNode scalar) {
      return new Scalar(scalar.getTag(), scalar.getValue(), scalar.getScalarStyle());
    } else if (seen.containsKey(node)) {
      return seen.get(node);
    } else if (!node.getTag().equals(node instanceof MappingNode ? Tag.MAP : Tag.SEQ)) {
      losses.add("a tag on a map or list" + at(node.getStartMark()));
    }
    if (node instanceof SequenceNode sequence) {
      List<Object> list = new ArrayList<>();
      seen.put(node, list);
      for (Node item : sequence.getValue()) {
        list.add(data(item, seen, losses));
      }
      return list;
    }
    Map<String, Object> map = new LinkedHashMap<>();
    seen.put(node, map);
    Set<String> keys = new HashSet<>();
    for (NodeTuple entry : ((MappingNode) node).getValue()) {
      String at = at(entry.getKeyNode().getStartMark());
      if (!(entry.getKeyNode() instanceof ScalarNode key) || !key.getTag().equals(Tag.STR)) {
        throw new IOException("a key that is not simple text" + at);
      } else if (!keys.add(key.getValue())) {
        throw new IOException("the duplicate key " + spelling(key) + at);
      }
      map.put(spelling(key), data(entry.getValueNode(), seen, losses));
    }
    return map;
  }

  /** A key keeps its quotes, so that 200 and "200" are each written as they were. */
  private static String spelling(ScalarNode key) {
    String quote = key.getScalarStyle() == SINGLE_QUOTED ? "'" : "\"";
    return key.isPlain() ? key.getValue() : quote + key.getValue() + quote;
  }

  private static Node key(String spelling) {
    ScalarStyle style =
        spelling.startsWith("'")
            ? SINGLE_QUOTED
            : spelling.startsWith("\"") ? DOUBLE_QUOTED : PLAIN;
    String text = style == PLAIN ? spelling : spelling.substring(1, spelling.length() - 1);
    return new ScalarNode(Tag.STR, text, style);
  }

  private static String at(Optional<Mark> mark) {
    return mark.map(found -> " at line " + (found.getLine() + 1)).orElse("");
  }

  @Override
  public String write(@Nullable Object data, String model) {
    boolean indentLists = data instanceof Map && !FLUSH_LIST.matcher(model).find();
    DumpSettings settings =
        DumpSettings.builder()
            .setSchema(new FailsafeSchema())
            .setIndent(Math.max(2, Math.min(8, Syntax.indentOf(model).length())))
            .setIndicatorIndent(indentLists ? 2 : 0)
            .setIndentWithIndicator(indentLists)
            .setExplicitStart(model.startsWith("---"))
            .setSplitLines(false)
            .build();
    return new Present(settings)
        .emitToString(new Serialize(settings).serializeOne(node(data)).iterator());
  }

  private static Node node(@Nullable Object data) {
    if (data instanceof Map<?, ?> map) {
      List<NodeTuple> entries = new ArrayList<>();
      map.forEach((key, value) -> entries.add(new NodeTuple(key((String) key), node(value))));
      return new MappingNode(Tag.MAP, entries, FlowStyle.BLOCK);
    } else if (data instanceof List<?> list) {
      List<Node> items = list.stream().map(YamlSyntax::node).toList();
      return new SequenceNode(Tag.SEQ, items, FlowStyle.BLOCK);
    }
    Scalar scalar = (Scalar) Objects.requireNonNull(data);
    return new ScalarNode(scalar.tag, scalar.text, scalar.style);
  }
}
