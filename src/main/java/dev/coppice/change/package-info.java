/** Diff, three-way merge and running totals, each at the cost of what changed. */
@NullMarked
package dev.coppice.change;

import org.jspecify.annotations.NullMarked;
