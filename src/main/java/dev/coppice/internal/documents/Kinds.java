package dev.coppice.internal.documents;

import dev.coppice.internal.DocumentKind;

/** The constants of {@code Documents.Kind}, which this package must not name. */
public record Kinds(DocumentKind map, DocumentKind list, DocumentKind listById) {}
