package pbm.experiments;

import java.util.List;
import pbm.experiments.internal.Item;
import pbm.experiments.internal.Work;
import pbm.experiments.internal.items.Items;

/**
 * Computes the items of {@code pbm reproduce} in memory.
 *
 * <pre>{@code
 * Figure figure = Figures.compute("figure-3", Settings.defaults().quick().clients(200));
 * figure.image();
 * figure.table().where("trials", 16);
 * }</pre>
 */
public final class Figures {
  private Figures() {}

  /** Returns the names that {@link #compute} takes. */
  public static List<String> ids() {
    return Items.ALL.stream().map(Item::id).toList();
  }

  /** Computes a figure as it is committed. */
  public static Figure compute(String id) {
    return compute(id, Settings.defaults());
  }

  /** Computes a figure on every core. The result does not depend on how many there are. */
  public static Figure compute(String id, Settings settings) {
    Item item = Items.named(id);
    item.check(settings);
    return item.present(settings, item.measure(settings, Work.onEveryCore()));
  }
}
