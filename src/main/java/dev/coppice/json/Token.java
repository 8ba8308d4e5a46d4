package dev.coppice.json;

import com.fasterxml.jackson.core.JsonTokenId;

/** The tokens of either Jackson. */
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

  final String description;

  Token(String description) {
    this.description = description;
  }

  /**
   * The token with an id of {@code JsonTokenId}. Those are the same in both Jacksons, and the
   * compiler copies them in, so Jackson 2 need not be there at run time.
   */
  static Token of(int id) {
    return switch (id) {
      case JsonTokenId.ID_NO_TOKEN -> NONE;
      case JsonTokenId.ID_START_OBJECT -> START_OBJECT;
      case JsonTokenId.ID_END_OBJECT -> END_OBJECT;
      case JsonTokenId.ID_START_ARRAY -> START_ARRAY;
      case JsonTokenId.ID_END_ARRAY -> END_ARRAY;
      case JsonTokenId.ID_FIELD_NAME -> NAME;
      case JsonTokenId.ID_STRING -> STRING;
      case JsonTokenId.ID_NUMBER_INT -> WHOLE_NUMBER;
      case JsonTokenId.ID_NUMBER_FLOAT -> FRACTION;
      case JsonTokenId.ID_TRUE -> TRUE;
      case JsonTokenId.ID_FALSE -> FALSE;
      case JsonTokenId.ID_NULL -> NULL;
      default -> OTHER;
    };
  }
}
