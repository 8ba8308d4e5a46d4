/**
 * The plain maps, lists and scalars that a JSON or YAML parser gives. Not exported, and no part of
 * the API.
 */
@NullMarked
package dev.coppice.internal.parsed;

import org.jspecify.annotations.NullMarked;
