/** Persistent trees, with zippers, folds, diff, three-way merge and undo. */
module dev.coppice {
  requires transitive io.vavr;
  requires static transitive com.google.errorprone.annotations;
  requires static transitive org.jspecify;
  requires static java.desktop;
  requires static java.sql;
  requires static com.fasterxml.jackson.databind;
  requires static com.google.gson;
  requires static tools.jackson.databind;

  exports dev.coppice;
  exports dev.coppice.change;
  exports dev.coppice.convert;
  exports dev.coppice.history;
  exports dev.coppice.json;
  exports dev.coppice.render;
  exports dev.coppice.store;
  exports dev.coppice.swing;

  // Jackson inspects a type, even to use our serializer in its place.
  opens dev.coppice to
      com.fasterxml.jackson.databind,
      tools.jackson.databind;
  opens dev.coppice.change to
      com.fasterxml.jackson.databind,
      tools.jackson.databind;
  opens dev.coppice.convert to
      com.fasterxml.jackson.databind,
      tools.jackson.databind;
  opens dev.coppice.history to
      com.fasterxml.jackson.databind,
      tools.jackson.databind;

  // Any serializer may reach the guard, and so report its advice.
  opens dev.coppice.internal;

// No "provides" for Jackson's discovery: with it, JDK 17 starts no program that lacks Jackson.
}
