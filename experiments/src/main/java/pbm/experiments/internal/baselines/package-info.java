/** Mean estimators to compare. For simulation only: their randomness is seeded. Not API. */
@NullMarked
package pbm.experiments.internal.baselines;

import org.jspecify.annotations.NullMarked;
