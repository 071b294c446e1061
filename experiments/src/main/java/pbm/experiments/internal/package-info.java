/** What every item of {@code pbm reproduce} is made from. Not API. */
@NullMarked
package pbm.experiments.internal;

import org.jspecify.annotations.NullMarked;
