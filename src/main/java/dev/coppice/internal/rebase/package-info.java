/**
 * Works an outside change into every version of a history. Not exported, and no part of the API.
 */
@NullMarked
package dev.coppice.internal.rebase;

import org.jspecify.annotations.NullMarked;
