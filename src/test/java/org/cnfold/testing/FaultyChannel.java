package org.cnfold.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;

/** Makes each operation on an open file a step of a {@link FaultyFileSystem}. */
final class FaultyChannel extends FileChannel {
  private final FaultyFileSystem files;
  private final Path path;
  private final FileChannel real;

  @FunctionalInterface
  private interface Transfer {
    int move() throws IOException;
  }

  FaultyChannel(FaultyFileSystem files, Path path, FileChannel real) {
    this.files = files;
    this.path = path;
    this.real = real;
    files.countOpen(1);
  }

  private int transfer(String action, ByteBuffer buffer, Transfer transfer) throws IOException {
    files.step(action, path);
    int limit = buffer.limit();
    buffer.limit(buffer.position() + files.share(buffer.remaining()));
    try {
      return transfer.move();
    } finally {
      buffer.limit(limit);
    }
  }

  @Override
  protected void implCloseChannel() throws IOException {
    // As with close(2), the descriptor is gone even if the call fails.
    real.close();
    files.countOpen(-1);
    files.step("close", path);
  }

  @Override
  public int read(ByteBuffer buffer) throws IOException {
    return transfer("read", buffer, () -> real.read(buffer));
  }

  @Override
  public int read(ByteBuffer buffer, long position) throws IOException {
    return transfer("read", buffer, () -> real.read(buffer, position));
  }

  @Override
  public long read(ByteBuffer[] buffers, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int write(ByteBuffer buffer) throws IOException {
    return transfer("write", buffer, () -> real.write(files.stored(buffer)));
  }

  @Override
  public int write(ByteBuffer buffer, long position) throws IOException {
    return transfer("write", buffer, () -> real.write(buffer, position));
  }

  @Override
  public long write(ByteBuffer[] buffers, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long position, long size) throws IOException {
    files.step("map", path);
    return real.map(mode, position, size);
  }

  @Override
  public FileLock tryLock(long position, long size, boolean shared) throws IOException {
    files.step("lock", path);
    return real.tryLock(position, size, shared);
  }

  @Override
  public FileLock lock(long position, long size, boolean shared) throws IOException {
    files.step("lock", path);
    return real.lock(position, size, shared);
  }

  @Override
  public void force(boolean metadata) throws IOException {
    files.step("sync", path);
    real.force(metadata);
  }

  @Override
  public long position() throws IOException {
    return real.position();
  }

  @Override
  public FileChannel position(long position) throws IOException {
    real.position(position);
    return this;
  }

  @Override
  public long size() throws IOException {
    return real.size();
  }

  @Override
  public FileChannel truncate(long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferTo(long position, long count, WritableByteChannel target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long position, long count) {
    throw new UnsupportedOperationException();
  }
}
