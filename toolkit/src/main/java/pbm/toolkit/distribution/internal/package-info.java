/** The numerical kernels of distributions and divergences. Not API. */
@NullMarked
package pbm.toolkit.distribution.internal;

import org.jspecify.annotations.NullMarked;
