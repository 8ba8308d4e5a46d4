/**
 * Which item of a list is which in its next version, where keys are only addresses. Not exported,
 * and no part of the API.
 */
@NullMarked
package dev.coppice.internal.pairing;

import org.jspecify.annotations.NullMarked;
