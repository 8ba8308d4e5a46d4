module app {
  requires dev.coppice;
  requires com.fasterxml.jackson.databind;

  opens app;
}
