package org.trapeze.harness;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The pattern of a matrix as a small picture, in which a fuller cell is darker. */
final class Raster {
  static final int MAX_SIDE = 160;

  /** A cell with a single entry must still be seen. */
  private static final double LEAST_OPACITY = 0.35;

  private static final int INK = 0x1F5FA8;

  private final int rows;
  private final int columns;
  private final long[][] entries;

  Raster(int rows, int columns) {
    this.rows = Math.max(1, rows);
    this.columns = Math.max(1, columns);
    entries = new long[Math.min(this.rows, MAX_SIDE)][Math.min(this.columns, MAX_SIDE)];
  }

  /** Marks the entries of a column from one row to another, both included. */
  void mark(int firstRow, int lastRow, int column) {
    int x = (int) ((long) column * entries[0].length / columns);
    for (int row = firstRow; row <= lastRow; ) {
      int y = (int) ((long) row * entries.length / rows);
      int nextCell = (int) (((y + 1L) * rows + entries.length - 1) / entries.length);
      entries[y][x] += Math.min(nextCell, lastRow + 1) - row;
      row = nextCell;
    }
  }

  /** Returns the picture as a PNG in a data URI. */
  String toDataUri() {
    int height = entries.length;
    int width = entries[0].length;
    double capacity = (double) rows / height * columns / width;
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (entries[y][x] > 0) {
          double fill = Math.sqrt(Math.min(1, (double) entries[y][x] / capacity));
          int opacity = (int) (255 * (LEAST_OPACITY + (1 - LEAST_OPACITY) * fill));
          image.setRGB(x, y, (opacity << 24) | INK);
        }
      }
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
  }
}
