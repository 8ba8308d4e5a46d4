package dev.coppice.benchmarks;

/** The contestants. */
public enum Library {
  COPPICE("Coppice"),
  BIFURCAN("bifurcan"),
  KOTLINX("kotlinx"),
  CLOJURE("Clojure"),
  SCALA("Scala"),
  VAVR("Vavr"),
  PCOLLECTIONS("PCollections"),
  JDK("JDK, mutable");

  final String title;

  Library(String title) {
    this.title = title;
  }

  boolean isPersistentPeer() {
    return this != COPPICE && this != JDK;
  }

  boolean keepsOrder() {
    return this != BIFURCAN && this != CLOJURE;
  }

  Contestant<?, ?> contestant() {
    return switch (this) {
      case COPPICE -> new CoppiceTrees();
      case BIFURCAN -> new BifurcanTrees();
      case KOTLINX -> new KotlinxTrees();
      case CLOJURE -> new ClojureTrees();
      case SCALA -> new ScalaTrees();
      case VAVR -> new VavrTrees();
      case PCOLLECTIONS -> new PCollectionsTrees();
      case JDK -> new JdkTrees();
    };
  }
}
