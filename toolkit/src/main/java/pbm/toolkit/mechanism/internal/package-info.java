/** Transforms and modular vectors that other mechanisms can share. Not API. */
@NullMarked
package pbm.toolkit.mechanism.internal;

import org.jspecify.annotations.NullMarked;
