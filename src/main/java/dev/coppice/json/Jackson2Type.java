package dev.coppice.json;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.util.Arrays;

/** A declared type of Jackson 2. */
record Jackson2Type(JavaType type, TypeFactory factory) implements DeclaredType {
  @Override
  public Class<?> raw() {
    return type.getRawClass();
  }

  @Override
  public DeclaredType parameter(int index) {
    return new Jackson2Type(type.containedTypeOrUnknown(index), factory);
  }

  @Override
  public DeclaredType as(Class<?> ours) {
    JavaType[] parameters = new JavaType[ours.getTypeParameters().length];
    Arrays.setAll(parameters, type::containedTypeOrUnknown);
    return new Jackson2Type(factory.constructParametricType(ours, parameters), factory);
  }
}
