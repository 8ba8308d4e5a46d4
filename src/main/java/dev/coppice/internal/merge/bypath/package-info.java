/**
 * The merge of nodes without ids. A guessed move may be wrong, so it takes no edit along, and is
 * settled where it is met. Not exported, and no part of the API.
 */
@NullMarked
package dev.coppice.internal.merge.bypath;

import org.jspecify.annotations.NullMarked;
