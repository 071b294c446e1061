package pbm.toolkit.accounting;

/** One run of one mechanism. */
public sealed interface Release extends Event permits Pbm, Gaussian {}
