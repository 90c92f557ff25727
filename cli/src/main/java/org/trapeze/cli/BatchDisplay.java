package org.trapeze.cli;

import java.util.List;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.trapeze.harness.Batch;
import org.trapeze.harness.ModelResult;
import org.trapeze.harness.ModelSource;
import org.trapeze.harness.Plan;
import org.trapeze.harness.Run;
import org.trapeze.harness.TextTable;

/** Prints a batch's table row by row and, on a terminal, keeps a progress bar under it. */
final class BatchDisplay implements Batch.Listener, AutoCloseable {
  private static final int BAR_WIDTH = 72;
  private static final int REDRAW_MILLIS = 250;

  private final Console console;
  private final TextTable table;
  private final BottomLine bottom = new BottomLine();
  private final @Nullable ProgressBar bar;

  BatchDisplay(List<ModelSource> sources, Plan plan, Console console) {
    this.console = console;
    table = new TextTable(sources, plan);
    console.print(table.header());
    bar =
        !console.terminal()
            ? null
            : new ProgressBarBuilder()
                .setTaskName("Solving")
                .setInitialMax(sources.size())
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .hideEta()
                .setConsumer(bottom)
                .build();
  }

  @Override
  public void finished() {
    if (bar != null) {
      bar.step();
    }
  }

  @Override
  public void result(ModelResult result) {
    synchronized (bottom) {
      String shown = bottom.shown;
      bottom.accept("");
      result.warnings().forEach(console::warn);
      result.errors().forEach(console::error);
      for (Run run : result.runs()) {
        console.print(table.row(run));
      }
      bottom.accept(shown);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }

  /** The last line of the terminal, which is drawn over again and again. */
  private final class BottomLine implements ProgressBarConsumer {
    private String shown = "";
    private boolean closed;

    @Override
    public int getMaxRenderedLength() {
      return BAR_WIDTH;
    }

    @Override
    public synchronized void accept(String line) {
      if (!closed && !line.equals(shown)) {
        console.err().print("\r" + " ".repeat(shown.length()) + "\r" + line);
        console.err().flush();
        shown = line;
      }
    }

    @Override
    public synchronized void close() {
      accept("");
      closed = true;
    }
  }
}
