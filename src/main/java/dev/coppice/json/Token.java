package dev.coppice.json;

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
  BOOLEAN("a boolean"),
  NULL("null"),
  OTHER("an embedded value");

  final String description;

  Token(String description) {
    this.description = description;
  }

  /** By the constants of {@code JsonTokenId}, which are the same in both. */
  static Token of(int id) {
    return switch (id) {
      case 0 -> NONE;
      case 1 -> START_OBJECT;
      case 2 -> END_OBJECT;
      case 3 -> START_ARRAY;
      case 4 -> END_ARRAY;
      case 5 -> NAME;
      case 6 -> STRING;
      case 7 -> WHOLE_NUMBER;
      case 8 -> FRACTION;
      case 9, 10 -> BOOLEAN;
      case 11 -> NULL;
      default -> OTHER;
    };
  }
}
