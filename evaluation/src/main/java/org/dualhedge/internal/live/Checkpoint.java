package org.dualhedge.internal.live;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.internal.study.storage.AtomicFile;
import org.dualhedge.internal.study.storage.LockFile;
import org.slf4j.LoggerFactory;

/** The file in which one live run keeps its state. A lock beside it keeps other runs out. */
public final class Checkpoint implements AutoCloseable {
  /** The limit of every input file. */
  private static final int LARGEST = 64 << 20;

  private final String label;
  private final Path file;
  private final RunIdentity run;
  private final LockFile lock;

  private Checkpoint(String label, Path file, RunIdentity run, LockFile lock) {
    this.label = label;
    this.file = file;
    this.run = run;
    this.lock = lock;
  }

  /**
   * Claims the file, which need not exist.
   *
   * @throws InvalidInputException if another run is using it, or its folder cannot be written to
   */
  public static Checkpoint open(Path path, RunIdentity run) {
    String label = path.toString();
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InvalidInputException(
          label, "expected a checkpoint file, found a folder or a device");
    }
    try {
      Path file = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      LockFile lock =
          LockFile.tryLock(file.resolveSibling(file.getFileName() + ".lock"))
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          label, "another controller is using this checkpoint"));
      return new Checkpoint(label, file, run, lock);
    } catch (IOException e) {
      throw new InvalidInputException(
          label,
          "expected a checkpoint in a folder that exists and can be written to ("
              + e.getMessage()
              + ")");
    }
  }

  /** The policy that a file was saved for. Whatever is wrong with it is left to {@link #resume}. */
  public static Optional<String> savedPolicy(Path file) {
    try {
      return Files.isRegularFile(file)
          ? Optional.of(CheckpointFormat.policy(read(file)))
          : Optional.empty();
    } catch (IOException | InvalidInputException e) {
      return Optional.empty();
    }
  }

  private static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(LARGEST), StandardCharsets.UTF_8);
    }
  }

  /**
   * Restores the controller, if there is a saved state.
   *
   * @return whether there was
   * @throws InvalidInputException if the file is corrupt or belongs to another run
   */
  public boolean resume(ControlLoop controller) {
    if (Files.notExists(file)) {
      return false;
    }
    try {
      controller.restore(CheckpointFormat.read(run, read(file)));
      return true;
    } catch (IOException e) {
      throw new InvalidInputException(
          label, "the checkpoint cannot be read (" + e.getMessage() + ")");
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          label,
          e.getMessage() + ". The file is unchanged; remove it or name another to start afresh");
    }
  }

  /** Replaces the file at one stroke, and returns once the new state is on the disk. */
  public void save(LiveState state) throws IOException {
    String text = CheckpointFormat.write(run, state);
    if (text.length() > LARGEST) {
      throw new IOException("the memory of the policy and the belief model is over 64 MB");
    }
    AtomicFile.write(file, out -> out.write(text));
    try (FileChannel folder = FileChannel.open(file.resolveSibling("."))) {
      folder.force(true);
    } catch (IOException e) {
      LoggerFactory.getLogger(Checkpoint.class)
          .debug("this system cannot sync a folder: {}", e.toString());
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
