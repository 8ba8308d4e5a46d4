/**
 * Maps, lists and scalars as trees, and the keys of their items. Not exported, and no part of the
 * API.
 */
@NullMarked
package dev.coppice.internal.documents;

import org.jspecify.annotations.NullMarked;
