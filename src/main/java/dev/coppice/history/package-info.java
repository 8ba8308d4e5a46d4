/** Undo and redo as a value, and a tree that threads share. */
@NullMarked
package dev.coppice.history;

import org.jspecify.annotations.NullMarked;
