package dev.coppice.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The common operations, for every contestant and shape. */
@State(Scope.Thread)
public class Peers {
  @Param public Shape shape;
  @Param public Library library;

  private Workload<?, ?> workload;

  @Setup
  public void prepare() {
    workload = new Workload<>(library.contestant(), shape.spec());
    System.gc();
  }

  @Benchmark
  public Object get() {
    return workload.get();
  }

  @Benchmark
  public Object setValue() {
    return workload.setValue();
  }

  @Benchmark
  public Object add() {
    return workload.add();
  }

  @Benchmark
  public Object remove() {
    return workload.remove();
  }

  @Benchmark
  public void walk(Blackhole sink) {
    workload.walk(sink::consume);
  }

  @Benchmark
  public Object build() {
    return workload.build();
  }
}
