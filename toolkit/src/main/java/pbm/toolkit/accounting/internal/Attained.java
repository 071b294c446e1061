package pbm.toolkit.accounting.internal;

import pbm.toolkit.numerics.Enclosure;

/**
 * A worst case, and the pair of datasets that reaches its lower end.
 *
 * @param value the upper end holds for all datasets
 * @param position names the pair; see {@link Source}
 */
record Attained(Enclosure value, double position) {}
