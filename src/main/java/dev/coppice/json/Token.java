package dev.coppice.json;

import java.util.List;

/** The tokens of either Jackson, in the order of {@code JsonTokenId}, which is the same in both. */
enum Token {
  NONE("the end of the input"),
  START_OBJECT("an object"),
  END_OBJECT("the end of an object"),
  START_ARRAY("an array"),
  END_ARRAY("the end of an array"),
  NAME("a field"),
  STRING("a string"),
  WHOLE_NUMBER("a whole number"),
  FRACTION("a fraction"),
  TRUE("a boolean"),
  FALSE("a boolean"),
  NULL("null"),
  OTHER("an embedded value");

  private static final List<Token> BY_ID = List.of(values());

  final String description;

  Token(String description) {
    this.description = description;
  }

  static Token of(int id) {
    return id >= 0 && id < BY_ID.size() ? BY_ID.get(id) : OTHER;
  }
}
