/** Files of vectors, one row a client: delimited text and NumPy arrays. */
@NullMarked
package pbm.cli.internal.vectors;

import org.jspecify.annotations.NullMarked;
