/** The entry point of the {@code pbm} command. */
@NullMarked
package pbm.cli;

import org.jspecify.annotations.NullMarked;
