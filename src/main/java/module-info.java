/** Persistent trees, with zippers, folds, diff, three-way merge and undo. */
module dev.coppice {
  requires transitive io.vavr;
  requires static transitive com.google.errorprone.annotations;
  requires static transitive org.jspecify;
  requires static java.desktop;
  requires static java.sql;
  requires static tools.jackson.databind;

  exports dev.coppice;
  exports dev.coppice.change;
  exports dev.coppice.convert;
  exports dev.coppice.history;
  exports dev.coppice.json;
  exports dev.coppice.render;
}
