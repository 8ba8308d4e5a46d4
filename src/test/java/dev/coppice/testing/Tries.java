package dev.coppice.testing;

import java.lang.reflect.AnnotatedElement;
import java.util.Optional;
import net.jqwik.api.Example;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * The switch for all properties, which jqwik finds as a service. By default, a property has a fixed
 * seed and the tries that it declares. {@code -Dtries=20} multiplies the tries by 20 and draws a
 * fresh seed, and {@code -Dtries=0.2} runs the first fifth of the usual ones. Adding {@code
 * -Dseed=} with the seed of a failure's report repeats that run.
 */
public final class Tries implements AroundPropertyHook {
  private static final double FACTOR = Double.parseDouble(System.getProperty("tries", "1"));
  private static final int UNLESS_DECLARED = 1000;

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public boolean appliesTo(Optional<AnnotatedElement> element) {
    return element.filter(method -> method.isAnnotationPresent(Example.class)).isEmpty();
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyAttributes attributes = context.attributes();
    attributes.setTries((int) Math.ceil(attributes.tries().orElse(UNLESS_DECLARED) * FACTOR));
    attributes.setSeed(System.getProperty("seed", usualSeed(context)));
    return property.execute();
  }

  /** Null stands for a fresh one. Names differ, so two laws do not see the same cases. */
  private static String usualSeed(PropertyLifecycleContext context) {
    if (FACTOR > 1) {
      return null;
    }
    return context.attributes().seed().orElse("" + context.targetMethod().getName().hashCode());
  }
}
