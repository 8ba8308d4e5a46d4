package dev.coppice.json;

import java.util.Arrays;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** A declared type of Jackson 3. */
record Jackson3Type(JavaType type, TypeFactory factory) implements DeclaredType {
  @Override
  public Class<?> raw() {
    return type.getRawClass();
  }

  @Override
  public DeclaredType parameter(int index) {
    return new Jackson3Type(type.containedTypeOrUnknown(index), factory);
  }

  @Override
  public DeclaredType as(Class<?> ours) {
    JavaType[] parameters = new JavaType[ours.getTypeParameters().length];
    Arrays.setAll(parameters, type::containedTypeOrUnknown);
    return new Jackson3Type(factory.constructParametricType(ours, parameters), factory);
  }
}
