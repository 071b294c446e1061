/** Draws plots as images and as PDF. Not API. */
@NullMarked
package pbm.experiments.internal.plot;

import org.jspecify.annotations.NullMarked;
