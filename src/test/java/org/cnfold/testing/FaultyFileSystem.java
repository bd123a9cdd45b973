package org.cnfold.testing;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** The real file system, with seeded short transfers and with one chosen I/O step that fails. */
public final class FaultyFileSystem extends FileSystem {
  public static final String REASON = "Input/output error";

  private final FileSystem real = FileSystems.getDefault();
  private final FaultyProvider provider = new FaultyProvider(this);
  private final Random random;
  private int stepsBeforeFault;
  private Optional<String> fault = Optional.empty();
  private int openFiles;
  private boolean garbles;
  private final Set<Path> unsynced = new HashSet<>();

  /** Fails the step with that number, counted from 0. */
  public FaultyFileSystem(long seed, int step) {
    random = new Random(seed);
    stepsBeforeFault = step;
  }

  /** Makes it flip a bit in each write, and report nothing. */
  public FaultyFileSystem garbling() {
    garbles = true;
    return this;
  }

  /** What reaches the disk in place of those bytes. */
  ByteBuffer stored(ByteBuffer bytes) {
    if (garbles && bytes.hasRemaining()) {
      int last = bytes.limit() - 1;
      bytes.put(last, (byte) (bytes.get(last) ^ 1));
    }
    return bytes;
  }

  /** The step that failed, if the run got that far. */
  public synchronized Optional<String> fault() {
    return fault;
  }

  public synchronized int openFiles() {
    return openFiles;
  }

  synchronized void countOpen(int change) {
    openFiles += change;
  }

  synchronized void step(String action, Path path) throws IOException {
    if (action.equals("write")) {
      unsynced.add(unwrap(path));
    } else if (action.equals("sync") && stepsBeforeFault != 0) {
      unsynced.remove(unwrap(path));
    }
    if (stepsBeforeFault-- == 0) {
      fault = Optional.of(action + " " + path);
      throw new IOException(REASON);
    }
  }

  /** After a power cut, a file that was renamed before its sync may be empty. */
  synchronized void requireSynced(Path path) {
    if (unsynced.contains(path)) {
      throw new AssertionError(path + " is renamed before it is on the disk");
    }
  }

  /** How many of the wanted bytes a transfer moves. */
  synchronized int share(int wanted) {
    return wanted > 1 && random.nextInt(4) == 0 ? random.nextInt(1, wanted) : wanted;
  }

  /** The same file, reached through this file system. */
  public Path wrap(Path path) {
    return (Path)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Path.class}, new Wrapped(this, path));
  }

  static Path unwrap(Path path) {
    return Proxy.isProxyClass(path.getClass())
        ? ((Wrapped) Proxy.getInvocationHandler(path)).path()
        : path;
  }

  private record Wrapped(FaultyFileSystem owner, Path path) implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
      switch (method.getName()) {
        case "getFileSystem" -> {
          return owner;
        }
        case "toFile" -> throw new AssertionError("java.io.File bypasses the provider");
        case "toRealPath" -> owner.step("resolve", path);
        default -> {}
      }
      Object[] plain =
          Stream.ofNullable(arguments)
              .flatMap(Stream::of)
              .map(argument -> argument instanceof Path other ? unwrap(other) : argument)
              .toArray();
      try {
        Object result = method.invoke(path, plain);
        return result instanceof Path other ? owner.wrap(other) : result;
      } catch (InvocationTargetException failure) {
        throw failure.getCause();
      }
    }
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  @Override
  public Path getPath(String first, String... more) {
    return wrap(real.getPath(first, more));
  }

  @Override
  public void close() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public String getSeparator() {
    return real.getSeparator();
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(getPath("/"));
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return real.getFileStores();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return real.supportedFileAttributeViews();
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    return real.getPathMatcher(pattern);
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    return real.getUserPrincipalLookupService();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
