/** The commands, one class each. Not API. */
@NullMarked
package pbm.cli.internal.command;

import org.jspecify.annotations.NullMarked;
