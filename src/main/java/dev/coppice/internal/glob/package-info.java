/** The parser and the matcher of globs. Not exported, and no part of the API. */
@NullMarked
package dev.coppice.internal.glob;

import org.jspecify.annotations.NullMarked;
