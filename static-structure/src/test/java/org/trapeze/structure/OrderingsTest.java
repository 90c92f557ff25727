package org.trapeze.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trapeze.structure.Samples.UNCHECKED;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What every ordering promises, and the small ones' own rules. */
class OrderingsTest {
  @Property(tries = 150, seed = "1")
  void eachGivesThePermutationItGaveBefore(@ForAll long seed) {
    SparseMatrix a = Samples.random(new Random(seed), 600);
    for (Ordering ordering : Orderings.available()) {
      int[] order = ordering.order(a, UNCHECKED);
      assertArrayEquals(BuiltIn.identity(a.rows()), IntStream.of(order).sorted().toArray());
      assertArrayEquals(order, ordering.order(a, UNCHECKED));
    }
  }

  @Test
  void eachTakesEmptyAndExtremePatterns() {
    int rows = 30_000;
    List<int[]> star = IntStream.range(1, rows).mapToObj(row -> new int[] {0, row}).toList();
    for (Ordering ordering : Orderings.available()) {
      assertEquals(0, Structure.analyse(Samples.of(0, List.of()), ordering).entries());
      assertEquals(rows, Structure.analyse(Samples.of(rows, List.of()), ordering).entries());
      SparseMatrix clique = Samples.of(400, List.of(BuiltIn.identity(400)));
      assertEquals(1, Structure.analyse(clique, ordering).density());
      if (!ordering.equals(Orderings.natural())) {
        assertEquals(2 * rows - 1, Structure.analyse(Samples.of(rows, star), ordering).entries());
      }
    }
  }

  @Test
  void aCheckpointCanAbandonTheWork() {
    SparseMatrix a = Samples.grid(100, 2);
    for (String name : List.of("auto", "amd", "dissection", "saunpm")) {
      int[] calls = {0};
      Runnable third =
          () -> {
            if (++calls[0] == 3) {
              throw new CancellationException();
            }
          };
      assertThrows(CancellationException.class, () -> Orderings.named(name).order(a, third));
    }
  }

  @Test
  void namesAreFoundInAnyCaseAndListedWhenWrong() {
    assertSame(Orderings.nestedDissection(), Orderings.named("Dissection"));
    assertSame(Orderings.blockTriangular(), Orderings.named("SAUNPM"));
    assertEquals(
        "no ordering named 'best' is available; choose from auto, amd, dissection, saunpm, natural",
        assertThrows(IllegalArgumentException.class, () -> Orderings.named("best")).getMessage());
  }

  @Property(tries = 200, seed = "2")
  void blockTriangularAlwaysTakesARowThatOpensFewestColumns(@ForAll long seed) {
    SparseMatrix a = Samples.random(new Random(seed), 40);
    List<BitSet> waiting = new ArrayList<>();
    for (int row : Orderings.blockTriangular().order(a, UNCHECKED)) {
      BitSet columns = new BitSet();
      IntStream.range(0, a.columns()).filter(j -> a.get(row, j) != 0).forEach(columns::set);
      waiting.add(columns);
    }
    while (!waiting.isEmpty()) {
      BitSet opened = waiting.remove(0);
      assertTrue(waiting.stream().allMatch(row -> row.cardinality() >= opened.cardinality()));
      waiting.forEach(row -> row.andNot(opened));
    }
  }

  @Property(tries = 100, seed = "3")
  void blockTriangularUncoversAShuffledTriangle(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(40);
    int[] name = Samples.permutation(random, size);
    List<int[]> columns = new ArrayList<>();
    for (int diagonal : Samples.permutation(random, size)) {
      IntStream rows = IntStream.concat(IntStream.of(diagonal), random.ints(3, diagonal, size));
      columns.add(rows.map(row -> name[row]).toArray());
    }
    SparseMatrix a = Samples.of(size, columns);
    int[] order = Orderings.blockTriangular().order(a, UNCHECKED);
    IntStream firstRows =
        IntStream.range(0, size).map(j -> DenseFill.pivots(a, order, j).nextSetBit(0));
    assertArrayEquals(BuiltIn.identity(size), firstRows.sorted().toArray());
  }
}
