package dev.coppice.internal;

import jakarta.json.bind.annotation.JsonbVisibility;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Shows JSON-B each {@link SerializerGuard} of a package; it would see only public members. If the
 * package had {@code JsonbVisibility} itself, Error Prone's users would get a compiler warning.
 */
@JsonbVisibility(JsonbRefusal.class)
@Retention(RetentionPolicy.RUNTIME)
public @interface GuardsVisibleToJsonb {}
