module every {
  requires dev.coppice;
  requires java.desktop;
  requires java.sql;
}
