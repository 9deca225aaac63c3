package org.dualhedge.internal.study.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.study.definition.Provenance;
import org.slf4j.LoggerFactory;

/**
 * The folder of {@code --out}, locked for one run. It holds a manifest, a journal for each job, and
 * the result files, which are derived from the journals and replaced whole.
 */
public final class ResultFolder implements Closeable {
  private static final String LOCK = ".lock";
  private static final String JOURNALS = "journals";

  /** What may lie in a folder that counts as empty: a run's first traces, and a desktop's. */
  private static final Set<String> LITTER =
      Set.of(LOCK, Manifest.FILE + AtomicFile.DRAFT_SUFFIX, ".DS_Store", "lost+found");

  private final Path folder;
  private final LockFile lock;
  private final Sampling sampling;

  private ResultFolder(Path folder, LockFile lock, Sampling sampling) {
    this.folder = folder;
    this.lock = lock;
    this.sampling = sampling;
  }

  /**
   * Opens the folder of an earlier run of the same study, or begins one that is new or empty.
   *
   * @param problems as their files have them, before any sweep
   * @throws InvalidInputException for any other folder, or one in use; it is left as it was
   */
  public static ResultFolder open(
      Path folder, Provenance run, List<ProblemSource> problems, Optional<ProblemSource> truth) {
    try {
      requireOursOrEmpty(folder);
      Files.createDirectories(folder);
      LockFile lock =
          LockFile.tryLock(folder.resolve(LOCK))
              .orElseThrow(() -> refusal(folder, "it is in use by another run"));
      try {
        return new ResultFolder(
            folder, lock, claim(folder, Manifest.of(run, problems, truth)).sampling());
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      IOException cause = e.getCause() instanceof IOException inner ? inner : e;
      throw new InvalidInputException("--out", AtomicFile.cannotWrite(folder, cause));
    }
  }

  private static void requireOursOrEmpty(Path folder) throws IOException {
    if (!Files.exists(folder) || Files.exists(folder.resolve(Manifest.FILE))) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw refusal(folder, "it is a file");
    }
    try (Stream<Path> files = Files.list(folder)) {
      if (files.anyMatch(file -> !LITTER.contains(String.valueOf(file.getFileName())))) {
        throw refusal(folder, "it is not empty, and is not a dualhedge result folder");
      }
    }
  }

  /** Writes the manifest or checks it against the stored one, and gives the one that holds. */
  private static Manifest claim(Path folder, Manifest manifest) throws IOException {
    if (!Files.exists(folder.resolve(Manifest.FILE))) {
      manifest.write(folder);
      return manifest;
    }
    Manifest stored = Manifest.read(folder);
    Optional<String> conflict = manifest.conflictWith(stored);
    if (conflict.isPresent()) {
      throw refusal(folder, "it holds results from " + conflict.get());
    }
    if (!stored.version().equals(manifest.version())) {
      LoggerFactory.getLogger(ResultFolder.class)
          .warn(
              "{} was begun by dualhedge {}; the episodes that it holds are kept as they are",
              folder,
              stored.version());
    }
    return stored;
  }

  static InvalidInputException refusal(Path folder, String reason) {
    return new InvalidInputException(
        "--out", "cannot use " + folder + ": " + reason + "; choose another folder");
  }

  /** How the folder's episodes are drawn. */
  public Sampling sampling() {
    return sampling;
  }

  /** The path of a file in the folder. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Replaces a result file, all at once. */
  public void write(String name, AtomicFile.Content content) throws IOException {
    AtomicFile.write(resolve(name), content);
  }

  /** Opens a job's journal. Any fault of the disk, now or later, goes to the consumer in words. */
  public Journal journal(Job job, Consumer<String> onFault) {
    Path file = folder.resolve(JOURNALS).resolve(job.fingerprint().substring(0, 32) + ".bin");
    try {
      Files.createDirectories(folder.resolve(JOURNALS));
      return new JournalFile(file, onFault);
    } catch (IOException e) {
      onFault.accept(AtomicFile.cannotWrite(file, e));
      return Journal.NONE;
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
