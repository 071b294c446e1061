package pbm.experiments.training;

import java.util.List;

/**
 * How the model does on the test examples, exactly and without noise. It depends on the clients
 * only through the weights, so it costs them no further privacy.
 *
 * @param round the rounds done
 * @param loss the mean loss
 * @param accuracy the share of right answers
 */
public record Checkpoint(int round, double loss, double accuracy) {
  static Checkpoint of(int round, Model model, double[] weights, List<Example> test) {
    double loss = 0;
    int right = 0;
    for (Example example : test) {
      loss += model.loss(weights, example);
      right += model.predict(weights, example) == example.label() ? 1 : 0;
    }
    return new Checkpoint(round, loss / test.size(), (double) right / test.size());
  }
}
