/**
 * JSON and YAML through Jackson 3 ({@link dev.coppice.json.TreeModule}) or Jackson 2 ({@link
 * dev.coppice.json.Jackson2Module}). Each needs only its own Jackson.
 */
@NullMarked
package dev.coppice.json;

import org.jspecify.annotations.NullMarked;
