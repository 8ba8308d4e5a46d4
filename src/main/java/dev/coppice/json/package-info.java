/** JSON and YAML through Jackson 3, which only this package needs. */
@NullMarked
package dev.coppice.json;

import org.jspecify.annotations.NullMarked;
