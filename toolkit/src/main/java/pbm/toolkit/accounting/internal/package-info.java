/** The worst case over splits, and privacy-loss distributions. Not API. */
@NullMarked
package pbm.toolkit.accounting.internal;

import org.jspecify.annotations.NullMarked;
