/**
 * What the merges by path and by id share: conflicts, resolutions, a node's value and order, and
 * the positions of new children. Not exported, and no part of the API.
 */
@NullMarked
package dev.coppice.internal.merge;

import org.jspecify.annotations.NullMarked;
