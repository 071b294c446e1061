package pbm.experiments.internal.items;

import java.util.List;
import pbm.experiments.internal.Item;
import pbm.toolkit.numerics.InvalidInputException;

/** The register of items. */
public final class Items {
  /** In the order of the README. */
  public static final List<Item> ALL =
      List.of(
          // The paper
          new TradeOffFigure(true),
          new SplitsFigure(),
          new MeanFigure(),
          new ClippingFigure(),
          new TradeOffFigure(false),
          new Comparison(),
          new EncodingsFigure(),

          // Training
          new ConvergenceFigure(),
          new FashionFigure());

  private Items() {}

  /** Returns the item of this name, or refuses it. */
  public static Item named(String id) {
    for (Item item : ALL) {
      if (item.id().equalsIgnoreCase(id)) {
        return item;
      }
    }
    List<String> ids = ALL.stream().map(Item::id).toList();
    throw new InvalidInputException("id", "'" + id + "' is not one of " + String.join(", ", ids));
  }
}
