import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.convert.Documents;
import dev.coppice.convert.Rows;
import dev.coppice.history.History;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Sends our types through Spark. The settings of the manual come as system properties. */
public final class SparkJob {
  private static final Tree<String, Integer> SMALL = Tree.node("r", Tree.of("a", 1));

  public static void main(String[] args) {
    try (JavaSparkContext spark = start(new SparkConf())) {
      everyTypeSurvivesAShuffle(spark);
      aCachedTreeAndABroadcastOneCanBeRead(spark);
    }
    System.out.println("With the registrator, Spark shuffled, cached and broadcast our types.");
    try (JavaSparkContext spark = start(new SparkConf().remove("spark.kryo.registrator"))) {
      aTreeIsRefused(spark);
    }
    System.out.println("Without it, the job failed and named the cure.");
    try (JavaSparkContext spark = start(new SparkConf().remove("spark.serializer"))) {
      everyTypeSurvivesAShuffle(spark);
    }
    System.out.println("Spark's default serializer needed no settings.");
  }

  private static JavaSparkContext start(SparkConf settings) {
    return new JavaSparkContext(
        settings
            .setAppName("coppice")
            .setMaster("local[2]")
            .set("spark.driver.bindAddress", "127.0.0.1")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.ui.enabled", "false"));
  }

  /** Each value is sent twice as a key, so the copies must also be equal and hash alike. */
  private static void everyTypeSurvivesAShuffle(JavaSparkContext spark) {
    Tree<String, Integer> edited = SMALL.setValue(KeyPath.of("a"), 2);
    List<Object> values =
        List.of(
            SMALL,
            wide(),
            deep(),
            Documents.of().toTree(Map.of("ports", List.of(80, 443))),
            KeyPath.of("a", "b"),
            Patch.between(SMALL, edited),
            History.of(SMALL).commit(edited, "edit").undo(),
            Rows.fromTree(SMALL).toList().get(1));
    List<Object> twice = new ArrayList<>(values);
    twice.addAll(values);
    Map<Object, Integer> counts =
        spark
            .parallelize(twice, 2)
            .mapToPair(value -> new Tuple2<>(value, 1))
            .reduceByKey(Integer::sum, 3)
            .collectAsMap();
    check(values.size(), counts.size());
    values.forEach(value -> check(2, counts.get(value)));
  }

  private static void aCachedTreeAndABroadcastOneCanBeRead(JavaSparkContext spark) {
    var shared = spark.broadcast(wide());
    var cached = spark.parallelize(List.of(wide())).persist(StorageLevel.MEMORY_ONLY_SER());
    check(1L, cached.count());
    check(777, cached.map(tree -> tree.get(KeyPath.of("k777")).value()).first());
    check(true, cached.map(tree -> tree.equals(shared.value())).first());
  }

  private static void aTreeIsRefused(JavaSparkContext spark) {
    try {
      spark.parallelize(List.of(1), 1).map(unused -> SMALL).collect();
    } catch (Exception refusal) {
      if (refusal.getMessage().contains("new JavaSerializer()")) {
        return;
      }
      throw refusal;
    }
    throw new AssertionError("Kryo wrote a tree field by field");
  }

  private static Tree<String, Integer> wide() {
    return Tree.ofAll(
        "r", 0, IntStream.range(0, 1_000).mapToObj(i -> Tree.of("k" + i, i)).toList());
  }

  private static Tree<String, Integer> deep() {
    Tree<String, Integer> tree = SMALL;
    for (int level = 0; level < 20_000; level++) {
      tree = Tree.ofAll("n", level, List.of(tree));
    }
    return tree;
  }

  private static void check(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError("expected " + expected + ", but got " + actual);
    }
  }
}
