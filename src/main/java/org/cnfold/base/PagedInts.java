package org.cnfold.base;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/** An array of ints, at first all 0. What does not fit its share of the heap lies in a file. */
public final class PagedInts implements Closeable {
  /** A miss costs a system call whatever its size, so small pages waste least on scattered use. */
  private static final int PAGE_BITS = 10;

  private static final int PAGE_BYTES = Integer.BYTES << PAGE_BITS;

  private final ScratchFile file;
  private final int[] cache;

  /** By frame of the cache: the page that it holds. A page has only one frame to go to. */
  private final int[] pages;

  private final int frameMask;
  private final boolean[] changed;
  private final BitSet onDisk = new BitSet();
  private final ByteBuffer transfer = ByteBuffer.allocate(PAGE_BYTES);

  /** Has the indices up to {@code last}, and keeps at most that many bytes on the heap. */
  public PagedInts(Workspace workspace, int last, long bytes) {
    file = new ScratchFile(workspace);
    int all = (last >> PAGE_BITS) + 1;
    int most = Arithmetic.clamp(bytes / PAGE_BYTES, 1, 1 << 20);
    int frames = all <= most ? all : Integer.highestOneBit(most);
    frameMask = all <= most ? -1 : frames - 1;
    changed = new boolean[frames];

    cache = new int[frames << PAGE_BITS];
    pages = new int[frames];
    Arrays.setAll(pages, frame -> frame);
  }

  public int get(int index) throws IOException {
    return cache[locate(index)];
  }

  public void set(int index, int value) throws IOException {
    int at = locate(index);
    cache[at] = value;
    changed[at >> PAGE_BITS] = true;
  }

  private int locate(int index) throws IOException {
    int page = index >> PAGE_BITS;
    int frame = page & frameMask;
    if (pages[frame] != page) {
      swap(frame, page);
    }
    return frame << PAGE_BITS | (index & ((1 << PAGE_BITS) - 1));
  }

  private void swap(int frame, int page) throws IOException {
    int start = frame << PAGE_BITS;
    if (changed[frame]) {
      transfer.asIntBuffer().put(cache, start, 1 << PAGE_BITS);
      file.write((long) pages[frame] * PAGE_BYTES, transfer.array(), PAGE_BYTES);
      onDisk.set(pages[frame]);
      changed[frame] = false;
    }
    if (onDisk.get(page)) {
      file.read((long) page * PAGE_BYTES, transfer.array(), PAGE_BYTES);
      transfer.asIntBuffer().get(cache, start, 1 << PAGE_BITS);
    } else {
      Arrays.fill(cache, start, start + (1 << PAGE_BITS), 0);
    }
    pages[frame] = page;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
