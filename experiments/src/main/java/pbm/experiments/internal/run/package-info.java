/** Writes the items to a folder, with a manifest and a README. Not API. */
@NullMarked
package pbm.experiments.internal.run;

import org.jspecify.annotations.NullMarked;
