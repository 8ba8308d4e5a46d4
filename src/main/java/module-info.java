/** Persistent trees, with zippers, folds, diff, three-way merge and undo. */
// Kryo has a fixed name, but no descriptor; Yasson is not there when this is compiled.
@SuppressWarnings({"requires-automatic", "module"})
module dev.coppice {
  requires transitive io.vavr;
  requires static transitive com.google.errorprone.annotations;
  requires static transitive org.jspecify;
  requires static java.desktop;
  requires static java.sql;
  requires static com.esotericsoftware.kryo;
  requires static com.fasterxml.jackson.databind;
  requires static com.google.gson;
  requires static jakarta.json;
  requires static jakarta.json.bind;
  requires static tools.jackson.databind;

  exports dev.coppice;
  exports dev.coppice.change;
  exports dev.coppice.convert;
  exports dev.coppice.history;
  exports dev.coppice.json;
  exports dev.coppice.render;
  exports dev.coppice.store;
  exports dev.coppice.swing;

  // Jackson and Yasson must reach a type's SerializerGuard, even to use a serializer in its place.
  opens dev.coppice to
      com.fasterxml.jackson.databind,
      org.eclipse.yasson,
      tools.jackson.databind;
  opens dev.coppice.change to
      com.fasterxml.jackson.databind,
      org.eclipse.yasson,
      tools.jackson.databind;
  opens dev.coppice.history to
      com.fasterxml.jackson.databind,
      org.eclipse.yasson,
      tools.jackson.databind;
  opens dev.coppice.internal to
      com.fasterxml.jackson.databind,
      org.eclipse.yasson,
      tools.jackson.databind;

// No "provides" for Jackson's discovery: with it, JDK 17 starts no program that lacks Jackson.
}
