package dev.coppice.examples.mergedriver;

import static org.snakeyaml.engine.v2.common.ScalarStyle.PLAIN;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
import org.snakeyaml.engine.v2.tokens.AliasToken;
import org.snakeyaml.engine.v2.tokens.AnchorToken;
import org.snakeyaml.engine.v2.tokens.CommentToken;
import org.snakeyaml.engine.v2.tokens.DirectiveToken;
import org.snakeyaml.engine.v2.tokens.ScalarToken;
import org.snakeyaml.engine.v2.tokens.TagToken;
import org.snakeyaml.engine.v2.tokens.Token;

/**
 * YAML in which every scalar stays text. An ordinary loader may turn {@code on} into {@code true}
 * and {@code 1.10} into {@code 1.1}, and Jackson's reads the alias {@code *a} as the text "a".
 */
final class YamlSyntax implements Syntax {
  private static final int MAX_DEPTH = 255;
  private static final Pattern FLUSH_LIST = Pattern.compile("(?m)^( *)[^\\s-].*:\\R\\1- ");

  /**
   * YAML allows Ruby's {@code [:day, :month]}. The parser does not, so it sees another character.
   */
  private static final Pattern SYMBOL = Pattern.compile("([\\[,]\\s*+):(?=\\w)");

  private static final String COLON = "\uE03A";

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
  public Parsed read(String original) throws IOException {
    if (original.contains(COLON)) {
      throw new IOException("the private character U+E03A, which this reader needs for itself");
    }
    String text = SYMBOL.matcher(original).replaceAll("$1" + COLON);
    try {
      List<Extra> extras = scan(text);
      List<String> repeated = new ArrayList<>();
      List<Object> documents = new ArrayList<>();
      for (Node document : new Compose(settings(text, false)).composeAllFromString(text)) {
        if (documents.size() == 1) {
          extras.add(new Extra("a second document", "", line(document.getStartMark())));
        }
        documents.add(data(document, new IdentityHashMap<>(), repeated));
      }
      return new Parsed(documents.size() == 1 ? documents.get(0) : documents, extras, repeated);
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
  private static List<Extra> scan(String text) throws IOException {
    List<Extra> extras = new ArrayList<>();
    LoadSettings settings = settings(text, true);
    ScannerImpl tokens = new ScannerImpl(settings, new StreamReader(settings, text));
    boolean isKey = false;
    for (int depth = 0; !tokens.checkToken(Token.ID.StreamEnd); ) {
      Token token = tokens.next();
      switch (token.getTokenId()) {
        case BlockMappingStart, BlockSequenceStart, FlowMappingStart, FlowSequenceStart -> depth++;
        case BlockEnd, FlowMappingEnd, FlowSequenceEnd -> depth--;
        default -> extra(token, isKey).ifPresent(extras::add);
      }
      if (depth > MAX_DEPTH) {
        throw new IOException("more than " + MAX_DEPTH + " levels" + at(token.getStartMark()));
      }
      isKey = token.getTokenId() == Token.ID.Key;
    }
    return extras;
  }

  private static Optional<Extra> extra(Token token, boolean isKey) {
    int line = line(token.getStartMark());
    if (token instanceof CommentToken c && c.getCommentType() != CommentType.BLANK_LINE) {
      return Optional.of(new Extra("a comment", c.getValue().strip(), line));
    } else if (token instanceof AnchorToken anchor) {
      return Optional.of(new Extra("an anchor", anchor.getValue().getValue(), line));
    } else if (token instanceof AliasToken alias) {
      return Optional.of(new Extra("an alias", alias.getValue().getValue(), line));
    } else if (token instanceof TagToken tag) {
      return Optional.of(new Extra("a tag", tag.getValue().getSuffix(), line));
    } else if (token instanceof DirectiveToken<?> directive) {
      return Optional.of(new Extra("a directive", directive.getValue().toString(), line));
    } else if (isKey && token instanceof ScalarToken key && !key.isPlain()) {
      return Optional.of(new Extra("a quoted key", key.getValue(), line));
    }
    return Optional.empty();
  }

  /** An alias gives the same instance as its anchor, so nothing is expanded here. */
  private static Object data(Node node, IdentityHashMap<Node, Object> seen, List<String> repeated)
      throws IOException {
    if (node instanceof ScalarNode scalar) {
      return new Scalar(
          scalar.getTag(), scalar.getValue().replace(COLON, ":"), scalar.getScalarStyle());
    } else if (seen.containsKey(node)) {
      return seen.get(node);
    }
    if (node instanceof SequenceNode sequence) {
      List<Object> list = new ArrayList<>();
      seen.put(node, list);
      for (Node item : sequence.getValue()) {
        list.add(data(item, seen, repeated));
      }
      return list;
    }
    Map<String, Object> map = new LinkedHashMap<>();
    seen.put(node, map);
    for (NodeTuple entry : ((MappingNode) node).getValue()) {
      String at = at(entry.getKeyNode().getStartMark());
      if (!(entry.getKeyNode() instanceof ScalarNode key) || !key.getTag().equals(Tag.STR)) {
        throw new IOException("a key that is not simple text" + at);
      } else if (map.put(
              key.getValue().replace(COLON, ":"), data(entry.getValueNode(), seen, repeated))
          != null) {
        repeated.add("the duplicate key " + key.getValue() + at);
      }
    }
    return map;
  }

  private static String at(Optional<Mark> mark) {
    return " at line " + line(mark);
  }

  private static int line(Optional<Mark> mark) {
    return mark.orElseThrow().getLine() + 1;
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

  private static Node key(String text) {
    return new ScalarNode(Tag.STR, text, PLAIN);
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
