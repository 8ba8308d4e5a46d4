package dev.coppice.store;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.reflect.Reflection;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** Gives connections that drop around the commit of a change, and counts the write locks. */
final class FlakyNetwork {
  enum Fault {
    NONE,
    BEFORE_COMMIT,
    COMMIT_IS_LOST,
    /** The client has given up by the time that the server commits. */
    COMMIT_IS_LATE,
    ANSWER_IS_LOST
  }

  final List<Fault> struck = new CopyOnWriteArrayList<>();
  final AtomicInteger writeLocks = new AtomicInteger();

  /** It is asked once for each transaction that writes a change, under the write lock. */
  volatile Supplier<Fault> faults = () -> Fault.NONE;

  DataSource to(TestDatabase database) {
    DataSource direct = database.with("synchronous=off", "");
    return FakeSources.source(
        () -> {
          Connection real = direct.getConnection();
          return new Line(real).wrap(Connection.class, real);
        });
  }

  private final class Line {
    private final Connection real;
    private Fault fault = Fault.NONE;
    private boolean isDropped;

    Line(Connection real) {
      this.real = real;
    }

    <T> T wrap(Class<T> type, Object target) {
      return Reflection.newProxy(
          type,
          (proxy, method, arguments) -> {
            String call = method.getName();
            if (isDropped) {
              if (call.equals("close")) {
                return null;
              }
              throw dropped();
            }
            String sql = arguments != null && arguments[0] instanceof String text ? text : "";
            if (sql.equals("BEGIN IMMEDIATE") || sql.endsWith("FOR UPDATE")) {
              writeLocks.incrementAndGet();
            }
            if (sql.startsWith("UPDATE coppice_histories")) {
              fault = faults.get();
            }
            boolean isCommit = call.equals("commit") || sql.equals("COMMIT");
            if (fault == Fault.BEFORE_COMMIT || (isCommit && fault != Fault.NONE)) {
              throw drop(() -> method.invoke(target, arguments));
            }
            Object result = FakeSources.forward(target, method, arguments);
            return result instanceof Statement ? wrap(method.getReturnType(), result) : result;
          });
    }

    private SQLException drop(Callable<?> commit) throws Exception {
      isDropped = true;
      struck.add(fault);
      Callable<?> commitAndClose =
          () -> {
            try (real) {
              return commit.call();
            }
          };
      switch (fault) {
        case ANSWER_IS_LOST -> commitAndClose.call();
        case COMMIT_IS_LATE ->
            CompletableFuture.delayedExecutor(30, MILLISECONDS)
                .execute(new FutureTask<>(commitAndClose));
        default -> real.close();
      }
      return dropped();
    }
  }

  private static SQLException dropped() {
    return new SQLException("dropped", "08006");
  }
}
