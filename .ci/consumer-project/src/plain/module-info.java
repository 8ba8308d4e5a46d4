module app {
  requires dev.coppice;
}
