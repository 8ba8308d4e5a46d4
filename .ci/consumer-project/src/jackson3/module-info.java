module app {
  requires dev.coppice;
  requires tools.jackson.databind;

  opens app;
}
