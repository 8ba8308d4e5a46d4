package dev.coppice.internal;

/**
 * Marks {@code Documents.Kind} for the packages below {@code convert}, which must refuse to take a
 * list's positions for keys. It has no methods, since they would be public on that enum.
 */
public interface DocumentKind {}
