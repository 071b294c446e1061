/** The paper's figures at any settings, as tables and plots. Start at {@link Figures}. */
@NullMarked
package pbm.experiments;

import org.jspecify.annotations.NullMarked;
