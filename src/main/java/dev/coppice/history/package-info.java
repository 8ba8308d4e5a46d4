/**
 * Undo and redo as a value, and references through which threads share a tree or any other state.
 */
@NullMarked
package dev.coppice.history;

import org.jspecify.annotations.NullMarked;
