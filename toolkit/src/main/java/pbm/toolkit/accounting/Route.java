package pbm.toolkit.accounting;

/** How a guarantee's upper end was obtained. */
public enum Route {
  /** From Rényi differential privacy at one order. */
  RDP,

  /** From the privacy-loss distribution, without passing through an order. */
  PLD
}
