/** Distributed differentially private SGD (the paper's Algorithm 3), its data and its baselines. */
@NullMarked
package pbm.experiments.training;

import org.jspecify.annotations.NullMarked;
