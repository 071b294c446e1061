/**
 * The Poisson Binomial Mechanism itself: encodings, clients, the modular sum and the estimator.
 * Start at {@link pbm.toolkit.mechanism.Mechanism}.
 */
@NullMarked
package pbm.toolkit.mechanism;

import org.jspecify.annotations.NullMarked;
