package dev.coppice.store;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;

/** Data sources whose connections behave as a test needs. */
final class FakeSources {
  private FakeSources() {}

  static DataSource source(Callable<Connection> connections) {
    return Reflection.newProxy(DataSource.class, (proxy, method, arguments) -> connections.call());
  }

  /**
   * Each statement and commit counts the fuse down. At zero the connection drops, just after that
   * call and before its answer arrives.
   */
  static DataSource dropping(TestDatabase database, AtomicInteger fuse) {
    DataSource direct = database.with("synchronous=off", "");
    return source(
        () -> {
          Connection real = direct.getConnection();
          return fused(Connection.class, real, real, fuse);
        });
  }

  private static <T> T fused(Class<T> type, Object target, Connection real, AtomicInteger fuse) {
    return Reflection.newProxy(
        type,
        (proxy, method, arguments) -> {
          Object result = forward(target, method, arguments);
          if (method.getName().matches("execute.*|commit") && fuse.decrementAndGet() == 0) {
            real.close();
            throw new SQLException("dropped", "08006");
          }
          return result instanceof Statement
              ? fused(method.getReturnType(), result, real, fuse)
              : result;
        });
  }

  static Object forward(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
