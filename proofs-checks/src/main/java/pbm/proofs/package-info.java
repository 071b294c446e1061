/**
 * The statements of arXiv:2207.09916 as executable checks. {@link pbm.proofs.Paper} runs them, and
 * {@link pbm.proofs.Conjecture} states a new one.
 */
@NullMarked
package pbm.proofs;

import org.jspecify.annotations.NullMarked;
