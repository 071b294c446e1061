/** What a run of the mechanism costs in privacy: certified RDP and (ε, δ), calibration, audits. */
@NullMarked
package pbm.toolkit.accounting;

import org.jspecify.annotations.NullMarked;
