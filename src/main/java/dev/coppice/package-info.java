/**
 * Persistent trees: {@link dev.coppice.Tree} is the value, a {@link dev.coppice.KeyPath} names a
 * node, a {@link dev.coppice.Zipper} stands at one, and a {@link dev.coppice.Walk} visits many.
 */
@NullMarked
package dev.coppice;

import org.jspecify.annotations.NullMarked;
