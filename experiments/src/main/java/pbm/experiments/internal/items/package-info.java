/** The figures and the table, one class each. Not API. */
@NullMarked
package pbm.experiments.internal.items;

import org.jspecify.annotations.NullMarked;
