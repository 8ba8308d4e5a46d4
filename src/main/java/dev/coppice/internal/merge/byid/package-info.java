/**
 * The merge of nodes with ids. A move by id is sure, so edits follow it, and it may conflict with
 * any other move. Not exported, and no part of the API.
 */
@NullMarked
package dev.coppice.internal.merge.byid;

import org.jspecify.annotations.NullMarked;
