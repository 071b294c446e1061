package pbm.toolkit.accounting;

/** Which routes the accountant may take to an upper bound on ε or δ. */
public enum Method {
  /** Both, reporting the smaller bound. */
  BEST,

  /** Only Rényi differential privacy, converted at the best real order. */
  RDP
}
