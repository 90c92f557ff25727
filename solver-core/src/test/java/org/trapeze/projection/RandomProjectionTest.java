package org.trapeze.projection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.trapeze.Generator;
import org.trapeze.Method;
import org.trapeze.Model;
import org.trapeze.Options;
import org.trapeze.Solution;
import org.trapeze.testing.Answers;
import org.trapeze.testing.MethodContract;
import org.trapeze.testing.RandomModels;

class RandomProjectionTest extends MethodContract {
  private final Model model = Generator.assignment(12, 3);

  @Override
  protected Options options() {
    return Options.defaults().withMethod(Method.RANDOM_PROJECTION);
  }

  @Property(tries = 300, seed = "4")
  void noSeedOrThresholdChangesTheAnswer(
      @ForAll long seed, @ForAll long choices, @ForAll @IntRange(min = 1, max = 4) int threshold) {
    Answers.assertExact(
        solveAlone(RandomModels.any(seed), options().withSeed(choices).withThreshold(threshold)));
  }

  @Test
  void theSeedDecidesThePath() {
    assertSamePath(options().withSeed(5), options().withSeed(5));
    LongStream counts =
        LongStream.range(0, 10)
            .map(seed -> solveAlone(model, options().withSeed(seed)).statistics().iterations());
    assertTrue(counts.distinct().count() > 1);
  }

  @Test
  void aThresholdThatIsNeverPassedGivesThePlainMethod() {
    assertSamePath(
        options().withMethod(Method.PROJECTION), options().withThreshold(model.columns()));
  }

  private void assertSamePath(Options one, Options other) {
    Solution first = solveAlone(model, one);
    Solution second = solveAlone(model, other);
    assertEquals(first.statistics().iterations(), second.statistics().iterations());
    assertArrayEquals(first.duals(), second.duals());
  }
}
