package pbm.toolkit.accounting;

import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.numerics.Rationals;

/** Settings of the mechanism that are certified to meet a privacy target. */
public final class Calibration {
  private final Pbm settings;
  private final Event event;
  private final Guarantee epsilon;
  private final boolean capped;

  Calibration(Pbm settings, Event event, Guarantee epsilon, boolean capped) {
    this.settings = settings;
    this.event = event;
    this.epsilon = epsilon;
    this.capped = capped;
  }

  /** Returns m. */
  public int trials() {
    return settings.trials();
  }

  /** Returns θ: a short decimal, or the cap itself. */
  public BigFraction theta() {
    return settings.theta();
  }

  /** Returns the bits that a coordinate takes. */
  public int bits() {
    return settings.bits();
  }

  /** Returns the whole run with these settings. */
  public Event event() {
    return event;
  }

  /** Returns what {@link Accountant#epsilon} gives for {@link #event()}. */
  public Guarantee epsilon() {
    return epsilon;
  }

  /** Returns whether θ is at its cap, so that part of ε may be unspent. */
  public boolean capped() {
    return capped;
  }

  @Override
  public String toString() {
    return "m = "
        + trials()
        + ", theta = "
        + Rationals.format(theta())
        + (capped ? " (the cap), " : ", ")
        + bits()
        + " bits a coordinate; "
        + epsilon;
  }
}
