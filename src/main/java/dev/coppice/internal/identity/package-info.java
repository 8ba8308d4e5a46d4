/**
 * Gives identities to nodes whose keys are addresses, so that the ordinary merge and rebase can run
 * on them. Not exported, and no part of the API.
 */
@NullMarked
package dev.coppice.internal.identity;

import org.jspecify.annotations.NullMarked;
