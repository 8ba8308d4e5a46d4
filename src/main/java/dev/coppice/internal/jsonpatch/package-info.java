/** Writes and applies JSON Patches. Not exported, and no part of the API. */
@NullMarked
package dev.coppice.internal.jsonpatch;

import org.jspecify.annotations.NullMarked;
