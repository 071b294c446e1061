/** Exact rationals and enclosures: intervals that provably contain a real number. */
@NullMarked
package pbm.toolkit.numerics;

import org.jspecify.annotations.NullMarked;
