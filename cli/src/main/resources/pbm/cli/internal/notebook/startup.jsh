import java.nio.file.*;
import java.util.function.*;
import java.util.stream.*;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.experiments.*;
import pbm.experiments.training.*;
import pbm.proofs.*;
import pbm.toolkit.accounting.*;
import pbm.toolkit.distribution.*;
import pbm.toolkit.mechanism.*;
import pbm.toolkit.numerics.*;

// How the value of a cell is shown. The block keeps these names out of the notebook.
{
  var renderer = getKernelInstance().getRenderer();
  var text = io.github.spencerpark.jupyter.kernel.display.mime.MIMEType.TEXT_PLAIN;
  var html = io.github.spencerpark.jupyter.kernel.display.mime.MIMEType.TEXT_HTML;
  var png = io.github.spencerpark.jupyter.kernel.display.mime.MIMEType.IMAGE_PNG;
  Function<Plot, Object> image = plot -> renderer.render(plot.image()).getData(png);

  renderer.createRegistration(Table.class).preferring(html)
      .register((table, cell) -> cell.renderIfRequested(html, () -> table.toHtml()));
  renderer.createRegistration(Plot.class).preferring(png)
      .register((plot, cell) -> cell.renderIfRequested(png, () -> image.apply(plot)));
  renderer.createRegistration(Figure.class).preferring(png)
      .register((figure, cell) -> cell.renderIfRequested(png, () -> image.apply(figure.plot())));
  renderer.createRegistration(BigFraction.class).preferring(text)
      .register((value, cell) -> cell.renderIfRequested(text, () -> Rationals.fraction(value)));
  renderer.createRegistration(double[].class).preferring(text)
      .register((values, cell) -> cell.renderIfRequested(text, () -> Arrays.toString(values)));
  renderer.createRegistration(List.class).preferring(text)
      .register((items, cell) -> cell.renderIfRequested(text, () -> {
        var lines = new StringJoiner("\n").setEmptyValue("[]");
        for (int i = 0; i < Math.min(items.size(), 60); i++) {
          lines.add(String.valueOf(renderer.render(Objects.requireNonNullElse(items.get(i), "null")).getData(text)));
        }
        return items.size() > 60 ? lines + "\n(60 of " + items.size() + " items)" : lines.toString();
      }));
}
