package org.trapeze.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.trapeze.structure.Orderings;
import org.trapeze.structure.SparseMatrix;

class PatternsTest {
  private static BufferedImage decode(String uri) throws IOException {
    byte[] png = Base64.getDecoder().decode(uri.substring(uri.indexOf(',') + 1));
    return ImageIO.read(new ByteArrayInputStream(png));
  }

  private static String sketch(String uri) throws IOException {
    BufferedImage image = decode(uri);
    StringBuilder sketch = new StringBuilder();
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        sketch.append(image.getRGB(x, y) >>> 24 == 0 ? '.' : '#');
      }
      sketch.append(' ');
    }
    return sketch.toString().strip();
  }

  @Test
  void smallMatrixHasAPixelForEachEntry() throws IOException {
    SparseMatrix a = SparseMatrix.fromDense(new double[][] {{1, 0}, {2, 3}, {4, 0}});
    Patterns patterns = Patterns.of(a, Orderings.natural(), () -> {});
    assertEquals("#. ## #.", sketch(patterns.matrix()));
    assertEquals("### .## ..#", sketch(patterns.factor()));
  }

  @Test
  void largeMatrixIsShadedAndKeepsItsLoneEntries() throws IOException {
    int order = 7 * Raster.MAX_SIDE;
    Raster raster = new Raster(order, order);
    for (int column = 0; column < 7; column++) {
      raster.mark(0, order - 1, column);
    }
    raster.mark(order - 1, order - 1, order - 1);
    BufferedImage image = decode(raster.toDataUri());
    int last = Raster.MAX_SIDE - 1;
    assertEquals(255, image.getRGB(0, last) >>> 24);
    assertEquals(0, image.getRGB(1, last) >>> 24);
    int lone = image.getRGB(last, last) >>> 24;
    assertTrue(lone > 64 && lone < 128, "opacity " + lone);
  }
}
