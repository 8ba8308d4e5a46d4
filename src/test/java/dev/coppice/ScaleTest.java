package dev.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.coppice.testing.SmallStack;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ScaleTest {
  private static final int MILLION = 1_000_000;

  private static Stream<DynamicTest> onASmallStack(Operations operations) {
    return operations.all.entrySet().stream()
        .map(
            op ->
                dynamicTest(op.getKey(), () -> SmallStack.call(Executors.callable(op.getValue()))));
  }

  @Tag("heavy")
  @TestFactory
  Stream<DynamicTest> aChainOfAMillion() {
    return onASmallStack(new Operations(true, MILLION));
  }

  @Tag("heavy")
  @TestFactory
  Stream<DynamicTest> aMillionChildren() {
    return onASmallStack(new Operations(false, MILLION));
  }

  /** Enough to overflow the stack by recursion, and quick. */
  @TestFactory
  Stream<DynamicTest> aChainOfTwentyThousand() {
    return onASmallStack(new Operations(true, 20_000));
  }

  @TestFactory
  Stream<DynamicTest> twentyThousandChildren() {
    return onASmallStack(new Operations(false, 20_000));
  }

  @Test
  void noPublicMethodIsMissingFromTheOperations() {
    List<String> declared = new ArrayList<>();
    for (Class<?> type : List.of(Tree.class, Zipper.class, Walk.class)) {
      for (Method method : type.getDeclaredMethods()) {
        if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic()) {
          String arity = method.getParameterCount() + (method.isVarArgs() ? "..." : "");
          declared.add(type.getSimpleName() + "." + method.getName() + "/" + arity);
        }
      }
    }
    assertThat(declared).doesNotHaveDuplicates().isSubsetOf(new Operations(true, 2).all.keySet());
  }
}
