/** The streaming reader of delimited text files. Not API. */
@NullMarked
package pbm.cli.internal.table;

import org.jspecify.annotations.NullMarked;
