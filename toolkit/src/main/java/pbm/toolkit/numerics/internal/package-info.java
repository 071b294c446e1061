/** Doubles with proved error bounds. Not API. */
@NullMarked
package pbm.toolkit.numerics.internal;

import org.jspecify.annotations.NullMarked;
