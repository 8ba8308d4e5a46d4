/**
 * Which nodes of two versions are the same node, and how they differ. Not exported, and no part of
 * the API.
 */
@NullMarked
package dev.coppice.internal.diff;

import org.jspecify.annotations.NullMarked;
