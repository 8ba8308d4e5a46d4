/**
 * The content of a history, and the forms in which it is stored. Not exported, and no part of the
 * API.
 */
@NullMarked
package dev.coppice.internal.history;

import org.jspecify.annotations.NullMarked;
