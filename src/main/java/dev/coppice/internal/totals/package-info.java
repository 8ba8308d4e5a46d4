/** Partial results that versions of a tree share. Not exported, and no part of the API. */
@NullMarked
package dev.coppice.internal.totals;

import org.jspecify.annotations.NullMarked;
