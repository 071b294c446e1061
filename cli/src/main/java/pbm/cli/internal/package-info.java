/** What all commands share: parsing, refusals, reports and progress. Not API. */
@NullMarked
package pbm.cli.internal;

import org.jspecify.annotations.NullMarked;
