/** Poisson-binomial distributions and the divergences between them. */
@NullMarked
package pbm.toolkit.distribution;

import org.jspecify.annotations.NullMarked;
