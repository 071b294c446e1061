/** Registers the Java kernel with Jupyter, and starts Jupyter. */
@NullMarked
package pbm.cli.internal.notebook;

import org.jspecify.annotations.NullMarked;
